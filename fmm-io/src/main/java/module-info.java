import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.io.read.npy.NpyFormat;
import org.fractalfmm.io.read.npy.NpzFormat;
import org.fractalfmm.io.read.obj.ObjFormat;
import org.fractalfmm.io.read.ply.PlyFormat;
import org.fractalfmm.io.read.pqr.PqrFormat;
import org.fractalfmm.io.read.pts.PtsFormat;
import org.fractalfmm.io.read.table.TableFormat;
import org.fractalfmm.io.read.xyz.XyzFormat;
import org.jspecify.annotations.NullMarked;

/** File point sources and result writers. */
@NullMarked
module org.fractalfmm.io {
  requires transitive org.fractalfmm.api;
  requires ch.randelshofer.fastdoubleparser;
  requires de.siegmar.fastcsv;

  exports org.fractalfmm.io;
  exports org.fractalfmm.io.write to
      org.fractalfmm.cli;

  uses SourceProvider;

  provides SourceProvider with
      TableFormat,
      NpyFormat,
      NpzFormat,
      PtsFormat,
      PqrFormat,
      XyzFormat,
      PlyFormat,
      ObjFormat;
}
