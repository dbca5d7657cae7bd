package org.ungauged.report;

import java.util.Locale;

/** Writes SVG or HTML in ASCII. Every attribute and text is escaped, so a user's words never become markup. */
final class Markup {
    private static final int REPLACEMENT = 0xFFFD;
    // Far outside any picture, yet small enough for every renderer.
    private static final double FARTHEST = 1e6;

    private final StringBuilder out = new StringBuilder();

    /** Opens an SVG picture. */
    static Markup picture(int width, int height, String title) {
        String box = "0 0 " + width + " " + height;
        return new Markup()
                .open("svg", "xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height, "viewBox", box)
                .text("title", title);
    }

    static String cut(String label, int longest) {
        return label.length() <= longest ? label : label.substring(0, longest - 3) + "...";
    }

    /** Opens an element; the attributes are names and values in turn. */
    Markup open(String element, Object... attributes) {
        out.append('<').append(element);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            escape(attributes[i + 1] instanceof Double number ? pixels(number) : attributes[i + 1].toString());
            out.append('"');
        }
        out.append('>');
        return this;
    }

    Markup close(String element) {
        out.append("</").append(element).append(">\n");
        return this;
    }

    /** An element without content. */
    Markup empty(String element, Object... attributes) {
        open(element, attributes);
        out.insert(out.length() - 1, '/').append('\n');
        return this;
    }

    /** An element that holds only text. */
    Markup text(String element, String text, Object... attributes) {
        open(element, attributes);
        escape(text);
        return close(element);
    }

    /** Adds markup as it is: a constant, or what another of these has written. */
    Markup markup(String written) {
        out.append(written);
        return this;
    }

    /** A coordinate, to a tenth of a pixel. */
    static String pixels(double value) {
        long tenths = Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value)) * 10);
        return tenths % 10 == 0 ? String.valueOf(tenths / 10) : String.valueOf(tenths / 10.0);
    }

    private void escape(String text) {
        text.codePoints().forEach(letter -> {
            if (letter >= ' ' && letter <= '~' && "<>&\"'".indexOf(letter) < 0) {
                out.append((char) letter);
            } else {
                out.append(String.format(Locale.ROOT, "&#%d;", isXml(letter) ? letter : REPLACEMENT));
            }
        });
    }

    /** XML forbids most control characters and lone surrogates, even as references. */
    private static boolean isXml(int letter) {
        return letter == '\t'
                || letter == '\n'
                || (letter >= ' ' && letter < Character.MIN_SURROGATE)
                || (letter > Character.MAX_SURROGATE && letter <= REPLACEMENT)
                || letter >= Character.MIN_SUPPLEMENTARY_CODE_POINT;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
