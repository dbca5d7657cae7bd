package org.ungauged.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ungauged.report.Sheet.Cell;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Severity;

/** One topic of a {@link SitePage}: sentences, flags, a picture and tables. */
public final class Section {
    private final String kind;
    private final String process;
    private final String title;
    private final List<String> notes = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final List<String> flags = new ArrayList<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Cell> headlines = new ArrayList<>();
    private String picture = "";
    private String qualifier = "";

    /** The kind names the topic in JSON, and the process is the one whose numbers these are. */
    public Section(String kind, String process, String title) {
        this.kind = kind;
        this.process = process;
        this.title = title;
    }

    public String kind() {
        return kind;
    }

    /** Words after its title and its headlines, which tell it from another section of its kind. */
    public Section qualify(String words) {
        qualifier = words;
        return this;
    }

    /** As in a column {@code flags}. */
    public String flags() {
        return String.join(";", flags);
    }

    public Section note(String sentence) {
        notes.add(sentence);
        return this;
    }

    public Section warn(List<Notice> raised) {
        notices.addAll(raised);
        return this;
    }

    public Section flag(Flag flag) {
        return flag(flag.id());
    }

    /** Takes the words of a column {@code flags}. */
    public Section flag(String words) {
        for (String word : words.split(";", -1)) {
            if (!word.isEmpty() && !flags.contains(word)) {
                flags.add(word);
            }
        }
        return this;
    }

    /** Takes markup that {@link Chart} or {@link BasinMap} has drawn. */
    public Section picture(String svg) {
        picture = svg;
        return this;
    }

    public Section add(Sheet sheet) {
        sheets.add(sheet);
        return this;
    }

    /** Repeats a figure of one of its tables at the head of the page. */
    public Section headline(String heading, Object value) {
        headlines.add(new Cell("", heading, value));
        return this;
    }

    Json json() {
        var json = new Json().put("kind", kind).put("process", "hydro:" + process);
        sheets.forEach(sheet -> sheet.putInto(json));
        return NoticeJson.putInto(json.put("flags", flags).put("notes", notes), notices);
    }

    boolean isDoubted() {
        return flags.stream().anyMatch(Section::isDoubt);
    }

    /** A word that the user's own data brought may mean anything, so it counts as a doubt. */
    private static boolean isDoubt(String word) {
        return Flag.of(word).filter(flag -> flag.severity() == Severity.NOTE).isEmpty();
    }

    /** Whether this is the section of a model that warns of something which no flag at a site shows. */
    boolean warnsOf(Section estimates) {
        return process.equals(estimates.process)
                && qualifier.equals(estimates.qualifier)
                && notices.stream().anyMatch(notice -> !notice.isRoutine() && notice.code() instanceof Concern);
    }

    /** A headline carries its flags and those of its basin and its model, since some readers stop there. */
    void writeHeadlines(Markup page, boolean basinDoubted, boolean modelWarns) {
        for (Cell headline : headlines) {
            page.open("div").text("dt", headline.heading() + qualifier);
            Sheet.write(page, "dd", headline.value());
            if (modelWarns) {
                page.text("dd", "Read the warnings first", "class", "doubt");
            }
            if (basinDoubted || isDoubted()) {
                page.text("dd", "Flagged: see below", "class", "doubt");
            }
            page.close("div");
        }
    }

    /** Its warnings, each under the name of its process. */
    Stream<Line> warnings() {
        return notices.stream()
                .filter(notice -> !notice.isRoutine())
                .map(notice -> new Line(process + qualifier, notice.text()));
    }

    /** A sentence, with the word that it explains or the model that it comes from. */
    record Line(String label, String text) {
        void write(Markup page, String style) {
            page.open("p", "class", style);
            if (!label.isEmpty()) {
                page.text("code", label);
            }
            page.text("span", text).close("p");
        }
    }

    private Stream<Line> flagLines(boolean doubts) {
        return flags.stream()
                .filter(word -> isDoubt(word) == doubts)
                .map(word -> new Line(word, Flag.of(word).map(Flag::meaning).orElse("This flag came with the input.")));
    }

    /** Writes the routine flags and notices as one line, which opens on a click. */
    private void fold(Markup page) {
        List<Line> lines = Stream.concat(
                        flagLines(false),
                        notices.stream()
                                .filter(Notice::isRoutine)
                                .map(note -> new Line(note.code().id(), note.text())))
                .toList();
        if (!lines.isEmpty()) {
            page.open("details")
                    .text(
                            "summary",
                            Notices.folded(lines.stream().map(Line::label).toList()));
            lines.forEach(line -> line.write(page, "remark"));
            page.close("details");
        }
    }

    /** Writes the section. That of a model leaves out its warnings, which stand at the head of the page. */
    void write(Markup page, boolean withWarnings) {
        page.open("section", "class", kind).text("h2", title + qualifier);
        flagLines(true).forEach(line -> line.write(page, "doubt"));
        if (withWarnings) {
            warnings().forEach(line -> new Line("", line.text()).write(page, "doubt"));
        }
        notes.forEach(note -> page.text("p", note));
        fold(page);
        List<Sheet> shown = sheets.stream().filter(sheet -> !sheet.isEmpty()).toList();
        page.open("div", "class", "beside");
        if (!picture.isEmpty()) {
            page.open("figure").markup(picture).close("figure");
        }
        page.open("div");
        shown.stream().filter(sheet -> !sheet.isWide()).forEach(sheet -> sheet.write(page));
        page.close("div").close("div");
        shown.stream().filter(Sheet::isWide).forEach(sheet -> sheet.write(page));
        page.close("section");
    }
}
