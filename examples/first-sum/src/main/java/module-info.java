/** A program that uses Fractal FMM. For the class path alone, this file can go. */
module org.example.sum {
  requires org.fractalfmm.engine;
}
