import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.fractals.Accumulating;
import org.fractalfmm.fractals.Cantor;
import org.fractalfmm.fractals.Chains;
import org.fractalfmm.fractals.Menger;
import org.fractalfmm.fractals.Plummer;
import org.fractalfmm.fractals.Sierpinski;
import org.fractalfmm.fractals.SoneiraPeebles;
import org.fractalfmm.fractals.Sphere;
import org.fractalfmm.fractals.Spiral;
import org.fractalfmm.fractals.Uniform;
import org.jspecify.annotations.NullMarked;

/** Generated point sources, seeded and repeatable. */
@NullMarked
module org.fractalfmm.fractals {
  requires org.fractalfmm.api;

  provides SourceProvider with
      Uniform,
      Cantor,
      Spiral,
      Accumulating,
      Chains,
      Sphere,
      Plummer,
      Sierpinski,
      Menger,
      SoneiraPeebles;
}
