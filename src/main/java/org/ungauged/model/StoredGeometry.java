package org.ungauged.model;

import java.util.Base64;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.ungauged.gis.Table;
import org.ungauged.gis.Wkb;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** The geometries of one model, as WKB in base64. */
final class StoredGeometry {
    private double vertices;

    static String text(Geometry geometry) {
        return Base64.getEncoder().encodeToString(new WKBWriter().write(geometry));
    }

    Geometry read(String base64) {
        try {
            var wkb = new Wkb("model", Base64.getDecoder().decode(base64));
            vertices += (double) wkb.vertices();
            Limits.VERTICES.check("model", vertices);
            Memory.takeFeatures("model", (double) wkb.parts(), 0, (double) wkb.vertices());
            Table.bookWork("model", (double) wkb.parts(), 0, (double) wkb.vertices());
            Geometry geometry = wkb.geometry();
            // A row without a geometry is stored without one, so a lone point of NaN is damage.
            if (geometry instanceof Point && geometry.isEmpty()) {
                throw damaged();
            }
            return geometry;
        } catch (ParseException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    private static InputException damaged() {
        return Json.damaged("one of its geometries is damaged");
    }
}
