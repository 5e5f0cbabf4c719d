package org.fractalfmm.api.scheme;

import org.fractalfmm.api.Provider;

/** The SPI for low-rank schemes. */
public interface SchemeProvider extends Provider<Scheme> {}
