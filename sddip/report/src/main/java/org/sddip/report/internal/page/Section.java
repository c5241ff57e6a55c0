package org.sddip.report.internal.page;

import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.summary;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import j2html.tags.DomContent;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.sddip.report.internal.chart.Chart;

/** A titled part of a page: a grid of charts, tables and text, two wide where there is room. */
public final class Section {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String title;
  private final List<DomContent> items = new ArrayList<>();

  Section(String title) {
    this.title = title;
  }

  public Section text(String text) {
    items.add(p(text).withClass("wide"));
    return this;
  }

  /** Adds a chart of half the width, unless it is blank. */
  public Section chart(String heading, String caption, Chart chart) {
    return add("card", heading, caption, chart);
  }

  /** Adds a chart of the full width, unless it is blank. */
  public Section wideChart(String heading, String caption, Chart chart) {
    return add("card wide", heading, caption, chart);
  }

  public Section table(String heading, String caption, HtmlTable table) {
    items.add(card("card wide", heading, caption, table.render()));
    return this;
  }

  /** Adds a long table that opens on a click. */
  public Section foldedTable(String heading, HtmlTable table) {
    items.add(details(summary(heading), table.render()).withClass("card wide"));
    return this;
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  DomContent render() {
    return section(h2(title), div().withClass("grid").with(items));
  }

  private Section add(String style, String heading, String caption, Chart chart) {
    if (!chart.blank()) {
      DomContent holder = div().withData("title", heading).withData("chart", json(chart));
      items.add(card(style, heading, caption, holder));
    }
    return this;
  }

  private static DomContent card(String style, String heading, String caption, DomContent content) {
    return figure(figcaption(h3(heading), p(caption)), content).withClass(style);
  }

  private static String json(Chart chart) {
    try {
      return JSON.writeValueAsString(chart);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
