package org.fractalfmm.studies;

import java.util.List;

/** The result of an experiment: its numbers, its charts, and remarks such as fitted slopes. */
public record Findings(Table table, List<Panel> panels, List<String> notes) {
  /** Drops the panels that have nothing to show. */
  public Findings {
    panels = panels.stream().filter(panel -> !panel.curves().isEmpty()).toList();
  }
}
