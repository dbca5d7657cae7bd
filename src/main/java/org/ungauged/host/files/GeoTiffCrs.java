package org.ungauged.host.files;

import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffConstants;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.coverage.grid.io.imageio.geotiff.codes.GeoTiffPCSCodes;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/** The CRS that the keys of a GeoTIFF name or spell out. */
final class GeoTiffCrs {
    private GeoTiffCrs() {}

    static @Nullable CoordinateReferenceSystem read(GeoTiffIIOMetadataDecoder tags, String name) {
        String model = tags.hasGeoKey() ? tags.getGeoKey(GeoTiffConstants.GTModelTypeGeoKey) : null;
        // 1 is projected and 2 geographic; anything else has its CRS as text, or has none.
        if (!"1".equals(model) && !"2".equals(model)) {
            String citation = model == null ? null : tags.getGeoKey(GeoTiffPCSCodes.PCSCitationGeoKey);
            return citation == null
                    ? null
                    : CrsText.fromWkt(StringUtils.substringAfter(citation, GeoTiff.WKT_CITATION), name);
        }
        try {
            return new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
                    .createCoordinateSystem(tags);
        } catch (Exception e) {
            throw new InputException(
                    e,
                    "%s: its CRS cannot be read (%s); export the raster in a CRS with an EPSG code",
                    name,
                    Unreadable.reason(e));
        }
    }
}
