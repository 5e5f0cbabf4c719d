package org.fractalfmm.api.strategy;

import org.fractalfmm.api.Provider;

/** The SPI for subdivision strategies. */
public interface StrategyProvider extends Provider<Strategy> {}
