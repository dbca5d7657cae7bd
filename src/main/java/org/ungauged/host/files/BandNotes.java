package org.ungauged.host.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.ElevationUnit;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/** What GDAL and ArcGIS note of a band, in an .aux.xml, a tag or a .prj. As in GDAL, the .aux.xml wins over the tag. */
record BandNotes(String beside, String within, String prj) {
    // The first unit in a vertical CRS is its own. ArcInfo's keywords have a line for it.
    private static final Pattern VERTICAL_UNIT =
            Pattern.compile("(?is)VERT(?:_?CS|CRS)\\[.{0,2000}?UNIT\\[\"([^\"]*+)|\\bZunits[ \\t]++(\\w++)");

    static BandNotes of(@Nullable Path file, String tag) {
        return file == null
                ? new BandNotes("", tag, "")
                : new BandNotes(
                        Sidecar.text(file, FilenameUtils.getExtension(file.toString()) + ".aux.xml"),
                        tag,
                        Sidecar.text(file, "prj"));
    }

    Optional<String> find(String item) {
        return first("<" + item + "\\b", beside)
                .or(() -> first("role=\"" + item.toLowerCase(Locale.ROOT) + "\"", within));
    }

    double number(String item, double otherwise, String name) {
        return find(item)
                .map(text -> Numbers.parse(text)
                        .orElseThrow(() -> new InputException("%s: its %s is no number; export it again", name, item)))
                .orElse(otherwise);
    }

    /** The metres in each unit that the band and the .prj state. */
    Set<Double> units() {
        return units(find("UnitType").orElse(""), prj);
    }

    /** The metres in each unit that a label and the vertical part of a CRS's definition state. */
    static Set<Double> units(String label, String crs) {
        Matcher vertical = VERTICAL_UNIT.matcher(crs);
        return Stream.of(label, vertical.find() ? vertical.group(vertical.group(1) == null ? 2 : 1) : "")
                .flatMap(text -> ElevationUnit.metresIn(text).stream())
                .collect(Collectors.toSet());
    }

    private static Optional<String> first(String start, String xml) {
        Matcher item = Pattern.compile(start + "[^<>]*+>\\s*+([^<]++)<").matcher(xml);
        return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
    }
}
