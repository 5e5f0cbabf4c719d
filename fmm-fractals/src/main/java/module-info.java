import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.fractals.Cantor;
import org.fractalfmm.fractals.Uniform;
import org.jspecify.annotations.NullMarked;

/** Generated point sources, seeded and repeatable. */
@NullMarked
module org.fractalfmm.fractals {
  requires org.fractalfmm.api;

  provides SourceProvider with
      Uniform,
      Cantor;
}
