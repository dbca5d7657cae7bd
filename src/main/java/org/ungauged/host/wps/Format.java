package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.files.ArcGrid;
import org.ungauged.host.files.Csv;
import org.ungauged.host.files.GeoJson;
import org.ungauged.host.files.GeoTiff;
import org.ungauged.host.files.Shapefile;
import org.ungauged.run.InputException;

/** The encodings of layers. The first of each kind is the default, as in GeoServer. */
enum Format {
    GML2("text/xml; subtype=wfs-collection/1.0", Kind.FEATURES, "xml"),
    GML3("text/xml; subtype=wfs-collection/1.1", Kind.FEATURES, "xml"),
    GML2_ALIAS("application/wfs-collection-1.0", Kind.FEATURES, "xml"),
    GML3_ALIAS("application/wfs-collection-1.1", Kind.FEATURES, "xml"),
    XML("text/xml", Kind.FEATURES, "xml"),
    SHAPEFILE("application/zip", Kind.FEATURES, "zip"),
    CSV("text/csv", Kind.FEATURES, "csv"),
    JSON("application/json", Kind.FEATURES, "json"),
    GEOJSON("application/geo+json", Kind.FEATURES, "geojson"),
    GEOTIFF("image/tiff", Kind.RASTER, "tif"),
    ARCGRID("application/arcgrid", Kind.RASTER, "asc");

    private final String mimeType;
    private final Kind kind;
    private final String extension;

    Format(String mimeType, Kind kind, String extension) {
        this.mimeType = mimeType;
        this.kind = kind;
        this.extension = extension;
    }

    static List<Format> readable(Kind kind) {
        return Stream.of(values()).filter(format -> format.kind == kind).toList();
    }

    static List<Format> writable(Kind kind) {
        return readable(kind).stream().filter(format -> format != SHAPEFILE).toList();
    }

    /** The candidate with that MIME type, or the default if none is asked for. */
    static Format choose(List<Format> candidates, @Nullable String mimeType) {
        if (mimeType == null) {
            return candidates.get(0);
        }
        return candidates.stream()
                .filter(format -> essence(format.mimeType).equals(essence(mimeType)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "the MIME type %s is not supported; use one of %s",
                        mimeType, candidates.stream().map(Format::mimeType).collect(Collectors.joining(", "))));
    }

    /** A MIME type without what clients spell in several ways. */
    static String essence(String mimeType) {
        return mimeType.toLowerCase(Locale.ROOT).replaceAll("[\\s\"]", "").replace(";charset=utf-8", "");
    }

    String mimeType() {
        return mimeType;
    }

    /** For HTTP, where clients take text without a charset for Latin-1. XML and JSON speak for themselves. */
    String contentType() {
        return this == CSV ? mimeType + "; charset=UTF-8" : mimeType;
    }

    String extension() {
        return extension;
    }

    boolean isXml() {
        return extension.equals("xml");
    }

    boolean isBinary() {
        return this == SHAPEFILE || this == GEOTIFF;
    }

    Object read(byte[] content, String name) throws IOException {
        var in = new ByteArrayInputStream(content);
        return switch (this) {
            case GML2, GML3, GML2_ALIAS, GML3_ALIAS, XML -> GmlReader.read(Xml.parse(content), name);
            case SHAPEFILE -> Shapefile.readZip(in, name);
            case CSV -> Csv.read(in, name);
            case JSON, GEOJSON -> GeoJson.read(in, name);
            case GEOTIFF -> GeoTiff.read(in, name);
            case ARCGRID -> ArcGrid.read(in, name);
        };
    }

    byte[] write(Object layer) throws IOException {
        var out = new BookedBytes();
        switch (this) {
            case GML2, GML2_ALIAS, XML ->
                out.write(GmlWriter.gml2((SimpleFeatureCollection) layer).getBytes(UTF_8));
            case GML3, GML3_ALIAS ->
                out.write(GmlWriter.gml3((SimpleFeatureCollection) layer).getBytes(UTF_8));
            case CSV -> Csv.write((SimpleFeatureCollection) layer, out);
            case JSON, GEOJSON -> GeoJson.write((SimpleFeatureCollection) layer, out);
            case GEOTIFF -> GeoTiff.write((GridCoverage2D) layer, out);
            case ARCGRID -> ArcGrid.write((GridCoverage2D) layer, out);
            case SHAPEFILE -> throw new IllegalStateException("Shapefiles are only read");
        }
        return out.toByteArray();
    }
}
