package org.ungauged.gis;

import java.util.List;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.InputException;

/** Recognises a layer whose geometries GeoServer's GML readers have lost. */
final class LostGeometries {
    // Of an element that it does not know, the reader makes a map of the children.
    private static final Pattern UNREAD = Pattern.compile("[{ ](pos|posList|exterior|[a-z]+Member)=");

    private LostGeometries() {}

    static void refuse(String input, List<Column> columns, List<Geometry> geometries) {
        if (geometries.isEmpty() || !geometries.stream().allMatch(Geometry::isEmpty)) {
            return;
        }
        if (geometries.stream().allMatch(shape -> shape.getDimension() > 0)) {
            throw InputException.of(
                    input,
                    "all of its geometries are empty. GeoServer reads them so from GML 2 that is embedded as XML;"
                            + " send it in CDATA, or as GML 3");
        }
        for (Column column : columns) {
            String first = String.valueOf(column.values().get(0));
            if (first.startsWith("{") && UNREAD.matcher(first).find()) {
                throw InputException.of(
                        input,
                        "its geometries arrived as text in column %s. GeoServer does so with GML 3.2 that has no MIME"
                                + " type, as from QGIS; install ungauged-formats.jar, or send another format with its"
                                + " mimeType",
                        column.name());
            }
        }
    }
}
