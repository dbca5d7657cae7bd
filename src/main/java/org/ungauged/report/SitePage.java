package org.ungauged.report;

import java.util.List;
import java.util.stream.Stream;
import org.ungauged.report.Section.Line;
import org.ungauged.run.Notice;
import org.ungauged.run.Numbers;

/**
 * The report on some sites, as one printable HTML page and as JSON. The page is ASCII, has no script and loads nothing.
 *
 * @param models the validation and the notices of each model, which hold for all sites
 * @param notices those that belong to no model
 */
public record SitePage(List<Site> sites, List<Section> models, List<Notice> notices, double confidence) {
    private static final String STYLE = """
            *{box-sizing:border-box}
            body{font:14px/1.45 system-ui,sans-serif;color:#1c2733;background:#fff;max-width:62em;margin:0 auto;
            padding:1.5em;overflow-wrap:break-word}
            h1{font-size:1.8em;margin:0 0 .5em}
            h2{font-size:1.2em;margin:1.5em 0 .5em;padding-bottom:.2em;color:#0b4f7c;border-bottom:2px solid #0b4f7c}
            p{margin:.4em 0}
            article+article{margin-top:4em;break-before:page}
            .kicker{color:#52606d;text-transform:uppercase;letter-spacing:.08em;font-size:.8em}
            dl{display:flex;flex-wrap:wrap;gap:.6em;margin:0 0 .6em}
            dl div{flex:1 1 9em;background:#eef4f9;border-radius:6px;padding:.6em .8em}
            dt{color:#3e4c59;font-size:.85em}
            dd{margin:0}
            dd.number{font-size:1.6em;font-weight:700;text-align:left;line-height:1.2}
            dd small{font-size:.55em;font-weight:400}
            dd.doubt{color:#8a4b00;font-size:.85em}
            small{display:block;color:#52606d;white-space:nowrap}
            p.doubt,p.remark{padding:.3em .7em;border-left:4px solid #e69f00;background:#fff7e6}
            p.remark{border-color:#56b4e9;background:#eef4f9}
            aside{margin-bottom:1em}
            aside h2{margin-top:0;color:#8a4b00;border-color:#e69f00}
            summary{color:#52606d;font-size:.9em;cursor:pointer}
            code{margin-right:.5em;font-weight:700}
            .beside{display:flex;flex-wrap:wrap;gap:0 1.5em;align-items:flex-start}
            .beside>div{flex:1 1 19em;min-width:0}
            figure{flex:2.2 1 25em;min-width:0;margin:.6em 0}
            figure>svg{width:100%;height:auto;max-height:32em;display:block}
            .sheet{overflow-x:auto;margin:.6em 0}
            table{border-collapse:collapse;width:100%;font-size:.92em;font-variant-numeric:tabular-nums}
            caption{text-align:left;font-weight:700;padding:.2em 0}
            th,td{padding:.2em .5em;border-bottom:1px solid #dde3e9;text-align:left;vertical-align:baseline}
            th{font-weight:400;color:#3e4c59}
            .beside th[scope=row]{width:62%}
            th[scope=col]{background:#eef4f9;vertical-align:bottom}
            .number,th[scope=row]+td{text-align:right}
            .beside td small{display:inline;margin-left:.3em}
            footer{margin-top:2em;color:#52606d;font-size:.9em}
            @page{margin:15mm}
            @media print{body{font-size:9pt;padding:0;max-width:none}
            article section,.beside,table,dl,p{break-inside:avoid}h2,h2+p{break-after:avoid}
            .sheet{overflow:visible}figure{flex-grow:1}.beside>div{flex-basis:17em}}
            """;

    /** A site, whose name is its id where it has no other. */
    public record Site(String id, String name, List<Section> sections) {}

    public String html() {
        var page = new Markup();
        page.markup("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
        page.empty("meta", "charset", "utf-8");
        page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        page.empty(
                "meta",
                "http-equiv",
                "Content-Security-Policy",
                "content",
                "default-src 'none'; style-src 'unsafe-inline'; img-src data:");
        page.text("title", "Site report: " + (sites.size() == 1 ? sites.get(0).name() : sites.size() + " sites"));
        page.open("style").markup(STYLE).close("style").close("head").open("body");
        if (sites.size() != 1) {
            writeWarnings(page);
        }
        sites.forEach(site -> write(page, site));
        models.forEach(model -> model.write(page, false));
        if (notices.stream().anyMatch(Notice::isRoutine)) {
            new Section("notes", "", "Notes on the sites and layers")
                    .warn(notices)
                    .write(page, false);
        }
        page.text(
                "footer",
                "Made by Ungauged. The estimates assume natural flow and a steady climate, and are only as good as the"
                        + " gauges around the site. They know nothing of dams, diversions or karst.");
        return page.close("body").close("html").toString();
    }

    /** What changes the numbers stands before any of them. */
    private void writeWarnings(Markup page) {
        List<Line> lines = Stream.concat(
                        models.stream().flatMap(Section::warnings),
                        notices.stream()
                                .filter(notice -> !notice.isRoutine())
                                .map(notice -> new Line("", notice.text())))
                .toList();
        if (!lines.isEmpty()) {
            page.open("aside").text("h2", "Warnings");
            lines.forEach(line -> line.write(page, "doubt"));
            page.close("aside");
        }
    }

    private void write(Markup page, Site site) {
        page.open("article").text("p", "Site report", "class", "kicker").text("h1", site.name());
        if (sites.size() == 1) {
            writeWarnings(page);
        }
        page.open("dl");
        boolean doubted = site.sections().stream().anyMatch(one -> one.kind().equals("basin") && one.isDoubted());
        site.sections()
                .forEach(section -> section.writeHeadlines(
                        page, doubted, models.stream().anyMatch(model -> model.warnsOf(section))));
        page.close("dl");
        if (!models.isEmpty()) {
            page.text(
                    "p",
                    "The range beside an estimate is its " + Numbers.brief(100 * confidence)
                            + " % interval. Each model's validation is at the end.");
        }
        site.sections().forEach(section -> section.write(page, true));
        page.close("article");
    }

    public Json json() {
        List<Json> described = sites.stream()
                .map(site -> new Json()
                        .put("id", site.id())
                        .put("name", site.name())
                        .put(
                                "sections",
                                site.sections().stream().map(Section::json).toList()))
                .toList();
        var facts = new Json()
                .put("confidence", confidence)
                .put("sites", described)
                .put("models", models.stream().map(Section::json).toList());
        return NoticeJson.putInto(facts, notices);
    }
}
