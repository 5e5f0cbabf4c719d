import org.jspecify.annotations.NullMarked;

/** The command line. It exports nothing. */
@NullMarked
module org.fractalfmm.cli {
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.toml;
  requires info.picocli;
  requires java.desktop;
  requires org.jfree.jfreechart;
  requires org.fractalfmm.engine;
  requires org.fractalfmm.fit;
  requires org.fractalfmm.io;
  requires org.fractalfmm.studies;

  opens org.fractalfmm.cli to
      info.picocli;
  opens org.fractalfmm.cli.commands to
      info.picocli;
  opens org.fractalfmm.cli.options to
      info.picocli;
  opens org.fractalfmm.cli.output to
      info.picocli;
}
