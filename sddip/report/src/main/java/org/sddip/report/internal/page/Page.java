package org.sddip.report.internal.page;

import static j2html.TagCreator.body;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.noscript;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;

import j2html.tags.DomContent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sddip.io.AtomicFile;

/** A report being put together. Every string given to it is shown as text, never as markup. */
public final class Page {
  private final String kind;
  private final String heading;
  private final String subtitle;
  private final List<DomContent> headlines = new ArrayList<>();
  private final List<DomContent> remarks = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  public Page(String kind, String heading, String subtitle) {
    this.kind = kind;
    this.heading = heading;
    this.subtitle = subtitle;
  }

  /** Adds a large figure to the top of the page. */
  public Page headline(String label, String value, String detail) {
    headlines.add(div(dt(label), dd(value).withClass("value"), dd(detail)));
    return this;
  }

  /** Adds the sentence that says what the headlines mean. */
  public Page verdict(String text) {
    remarks.add(p(text).withClass("verdict"));
    return this;
  }

  /** Adds remarks below the headlines. */
  public Page notes(List<String> notes) {
    notes.forEach(note -> remarks.add(p(note).withClass("note")));
    return this;
  }

  /** Starts a section. One that stays empty is left out. */
  public Section section(String title) {
    Section section = new Section(title);
    sections.add(section);
    return section;
  }

  /** Writes the page, with all that it needs inside it. */
  public void write(Path file) {
    String markup = "<!DOCTYPE html>\n" + html(metadata(), content()).withLang("en").render();
    // Half a surrogate pair in a name becomes "?" here, where it would make the writer fail.
    String text = new String(markup.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    AtomicFile.write(file, out -> out.write(text));
  }

  private DomContent metadata() {
    return head(
        meta().withCharset("utf-8"),
        meta().attr("http-equiv", "Content-Security-Policy").withContent(Assets.SECURITY_POLICY),
        meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
        title(heading + " · " + kind),
        style().with(rawHtml(Assets.STYLE)));
  }

  private DomContent content() {
    return body(
        header(p("sddip · " + kind).withClass("kind"), h1(heading), p(subtitle)),
        main(
            dl().withClass("headlines").with(headlines),
            each(remarks.stream()),
            noscript(p("The charts need JavaScript.").withClass("note")),
            each(sections.stream().filter(section -> !section.isEmpty()).map(Section::render))),
        footer("Written by sddip. Charts by Apache ECharts, under the Apache License 2.0."),
        script().with(rawHtml(Assets.LIBRARY)),
        script().with(rawHtml(Assets.SCRIPT)));
  }
}
