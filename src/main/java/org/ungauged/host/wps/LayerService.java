package org.ungauged.host.wps;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jetty.http.HttpStatus;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.host.files.Layers;

/** As much of WFS and WCS as the web map needs to list and draw the data folder, in GeoServer's shapes. */
final class LayerService {
    /** The workspace under which layers are listed. A request may name any, or none. */
    static final String WORKSPACE = "ungauged";

    static final String NAMESPACE = "http://ungauged.org";

    private static final String VERSION = "2.0.0";
    private static final String WCS = "http://www.opengis.net/wcs/2.0";
    private static final String JSON = "application/json";

    private final DataFolder data;

    LayerService(DataFolder data) {
        this.data = data;
    }

    Reply features(Kvp query) throws IOException {
        String operation = query.require("request");
        return switch (operation.toLowerCase(Locale.ROOT)) {
            case "getcapabilities" -> featureCapabilities(query.get("version").orElse(VERSION));
            case "describefeaturetype" -> describe(query);
            case "getfeature" -> getFeature(query);
            default -> throw WpsException.unsupported(operation);
        };
    }

    Reply coverages(Kvp query) throws IOException {
        String operation = query.require("request");
        return switch (operation.toLowerCase(Locale.ROOT)) {
            case "getcapabilities" -> coverageCapabilities();
            case "describecoverage" -> describeCoverage(query.require("coverageId"));
            case "getcoverage" -> getCoverage(query);
            default -> throw WpsException.unsupported(operation);
        };
    }

    /** Extents and CRSs are left out, since finding them would read every file. */
    private Reply featureCapabilities(String version) {
        boolean first = version.startsWith("1.");
        String wfs = first ? "http://www.opengis.net/wfs" : "http://www.opengis.net/wfs/2.0";
        var xml = new XmlWriter()
                .open(
                        "wfs:WFS_Capabilities",
                        "version",
                        first ? "1.1.0" : VERSION,
                        "xmlns",
                        wfs,
                        "xmlns:wfs",
                        wfs,
                        "xmlns:" + WORKSPACE,
                        NAMESPACE)
                .open("FeatureTypeList");
        for (String name : data.names(Kind.FEATURES)) {
            xml.open("FeatureType")
                    .leaf("Name", WORKSPACE + ":" + name)
                    .leaf("Title", name)
                    .close();
        }
        return Reply.xml(xml.finish());
    }

    private Reply coverageCapabilities() {
        var xml = new XmlWriter()
                .open("wcs:Capabilities", "version", "2.0.1", "xmlns:wcs", WCS)
                .open("wcs:Contents");
        for (String name : data.names(Kind.RASTER)) {
            xml.open("wcs:CoverageSummary")
                    .leaf("wcs:CoverageId", WORKSPACE + "__" + name)
                    .leaf("wcs:CoverageSubtype", "RectifiedGridCoverage")
                    .close();
        }
        return Reply.xml(xml.finish());
    }

    private Reply describeCoverage(String id) {
        RenderedImage image = Layers.readRaster(data.find(id, Kind.RASTER)).getRenderedImage();
        return Reply.xml(new XmlWriter()
                .open("wcs:CoverageDescriptions", "xmlns:wcs", WCS, "xmlns:gml", Xml.GML + "/3.2")
                .open("wcs:CoverageDescription")
                .leaf("wcs:CoverageId", id)
                .open("gml:domainSet")
                .open("gml:RectifiedGrid", "dimension", "2")
                .open("gml:limits")
                .open("gml:GridEnvelope")
                .leaf("gml:low", "0 0")
                .leaf("gml:high", (image.getWidth() - 1) + " " + (image.getHeight() - 1))
                .finish());
    }

    private Reply describe(Kvp query) throws IOException {
        query.allowOnly("service", "version", "request", "typeName", "typeNames", "outputFormat");
        var file = data.find(FeatureQuery.typeName(query::get), Kind.FEATURES);
        var type =
                new FeatureType(DataFolder.name(file), Layers.readFeatures(file).getSchema());
        return isJson(query) ? new Reply(HttpStatus.OK_200, JSON, type.json(), null) : Reply.xml(type.xsd());
    }

    private Reply getFeature(Kvp query) throws IOException {
        if (!isJson(query)) {
            throw WpsException.invalid("outputFormat", "This server gives features only as outputFormat=" + JSON);
        }
        int count = count(query);
        FeatureQuery asked = FeatureQuery.of(query.without("count", "maxFeatures"));
        SimpleFeatureCollection features = asked.run(data);
        String name = DataFolder.name(data.find(asked.typeName(), Kind.FEATURES));
        return new Reply(HttpStatus.OK_200, JSON, FeatureJson.write(name, features, count), null);
    }

    private Reply getCoverage(Kvp query) throws IOException {
        Optional<String> format = query.get("format");
        if (format.isPresent()
                && !List.of("image/tiff", "image/geotiff", "geotiff").contains(format.get())) {
            throw WpsException.invalid("format", "This server gives rasters only as format=image/tiff");
        }
        byte[] tiff = Format.GEOTIFF.write(CoverageQuery.of(query).run(data));
        return new Reply(HttpStatus.OK_200, Format.GEOTIFF.contentType(), tiff, null);
    }

    private static boolean isJson(Kvp query) {
        return query.get("outputFormat")
                .map(Format::essence)
                .filter(List.of(JSON, "json")::contains)
                .isPresent();
    }

    private static int count(Kvp query) {
        Optional<String> text = query.get("count").or(() -> query.get("maxFeatures"));
        if (text.isPresent() && !text.get().matches("\\d{1,9}")) {
            throw WpsException.invalid("count", "count is " + text.get() + "; give a whole number");
        }
        return text.map(Integer::valueOf).orElse(Integer.MAX_VALUE);
    }
}
