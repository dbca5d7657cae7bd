package org.ungauged.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ungauged.run.Numbers;

/** A table that is written both as HTML and as JSON, so that the two hold the same facts. */
public final class Sheet {
    // An estimate's fourth digit means nothing.
    private static final MathContext ESTIMATE_DIGITS = new MathContext(3);
    private static final String NOTHING = "–";

    /** An estimate with its interval. Under the key q, JSON has q, q_lo and q_hi. */
    public record Interval(double value, double lower, double upper) {}

    /** A text, a number or an {@link Interval}, with its key in JSON and its heading on the page. */
    public record Cell(String key, String heading, Object value) {}

    private final String key;
    private final String caption;
    private final boolean single;
    private final List<List<Cell>> rows = new ArrayList<>();

    private Sheet(String key, String caption, boolean single) {
        this.key = key;
        this.caption = caption;
        this.single = single;
    }

    /** A table whose rows all have the same cells; in JSON an array of objects. */
    public static Sheet table(String key, String caption) {
        return new Sheet(key, caption, false);
    }

    /** A list of headings and values; in JSON one object. */
    public static Sheet list(String key, String caption) {
        return new Sheet(key, caption, true).row();
    }

    /** Starts the next row of a table. */
    public Sheet row() {
        rows.add(new ArrayList<>());
        return this;
    }

    public Sheet cell(String key, String heading, Object value) {
        rows.get(rows.size() - 1).add(new Cell(key, heading, value));
        return this;
    }

    boolean isEmpty() {
        return rows.isEmpty() || rows.get(0).isEmpty();
    }

    /** Whether it needs the whole width of a page. */
    boolean isWide() {
        return !single && !isEmpty() && rows.get(0).size() > 3;
    }

    void putInto(Json json) {
        List<Json> objects = rows.stream().map(Sheet::json).toList();
        json.put(key, single ? objects.get(0) : objects);
    }

    private static Json json(List<Cell> row) {
        var json = new Json();
        for (Cell cell : row) {
            if (cell.value() instanceof Interval interval) {
                json.put(cell.key(), interval.value())
                        .put(cell.key() + "_lo", interval.lower())
                        .put(cell.key() + "_hi", interval.upper());
            } else {
                json.put(cell.key(), cell.value());
            }
        }
        return json;
    }

    void write(Markup page) {
        page.open("div", "class", "sheet").open("table").text("caption", caption);
        if (single) {
            for (Cell cell : rows.get(0)) {
                page.open("tr").text("th", cell.heading(), "scope", "row");
                write(page, "td", cell.value()).close("tr");
            }
        } else {
            page.open("tr");
            rows.get(0).forEach(cell -> page.text("th", cell.heading(), "scope", "col", "class", side(cell.value())));
            page.close("tr");
            for (List<Cell> row : rows) {
                page.open("tr");
                row.forEach(cell -> write(page, "td", cell.value()));
                page.close("tr");
            }
        }
        page.close("table").close("div");
    }

    /** Writes a value as an element, with its interval in small print. */
    static Markup write(Markup page, String element, Object value) {
        page.open(element, "class", side(value));
        if (value instanceof Interval interval) {
            page.text("b", rounded(interval.value()));
            if (Double.isFinite(interval.lower() + interval.upper())) {
                page.text("small", rounded(interval.lower()) + " to " + rounded(interval.upper()));
            }
        } else if (value instanceof Double number) {
            page.text("span", Double.isFinite(number) ? Numbers.brief(number) : NOTHING);
        } else {
            page.text("span", value.toString());
        }
        return page.close(element);
    }

    private static String side(Object value) {
        return value instanceof String ? "words" : "number";
    }

    private static String rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(ESTIMATE_DIGITS).toPlainString()
                : NOTHING;
    }
}
