import org.jspecify.annotations.NullMarked;

/** What the Python package needs in Java. It is no API, and exports nothing. */
@NullMarked
module org.fractalfmm.python {
  requires org.fractalfmm.api;
}
