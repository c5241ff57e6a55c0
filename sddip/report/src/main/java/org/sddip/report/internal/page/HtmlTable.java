package org.sddip.report.internal.page;

import static j2html.TagCreator.div;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose first columns hold words and whose others hold numbers. */
public final class HtmlTable {
  private final int wordColumns;
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();

  public HtmlTable(int wordColumns, List<String> headings) {
    this.wordColumns = wordColumns;
    this.headings = headings;
  }

  public HtmlTable row(String... cells) {
    return row(List.of(cells));
  }

  public HtmlTable row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  DomContent render() {
    DomContent head =
        tr().with(columns().map(c -> th(headings.get(c)).withScope("col").withClass(style(c))));
    return div(table(thead(head), tbody().with(rows.stream().map(this::render))))
        .withClass("scroll")
        .withTabindex(0);
  }

  private DomContent render(List<String> row) {
    return tr().with(columns().map(c -> td(row.get(c)).withClass(style(c))));
  }

  private Stream<Integer> columns() {
    return IntStream.range(0, headings.size()).boxed();
  }

  private String style(int column) {
    return column < wordColumns ? "words" : "number";
  }
}
