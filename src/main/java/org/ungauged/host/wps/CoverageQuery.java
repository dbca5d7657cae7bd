package org.ungauged.host.wps;

import java.io.IOException;
import java.util.Optional;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.host.files.Layers;
import org.ungauged.host.wps.ExecuteRequest.Box;
import org.ungauged.run.InputException;
import org.w3c.dom.Element;

/**
 * A WCS GetCoverage, of version 2.0 or 1.1, on the data folder. It gives whole rasters only. Version 1.1 cannot do
 * without a box, so one that holds the whole raster is accepted.
 */
record CoverageQuery(String name, Optional<Box> box) {
    // Boxes are copied from capabilities, which round them.
    private static final double SLACK_CELLS = 0.01;

    static CoverageQuery of(Kvp query) {
        query.allowOnly("service", "version", "request", "coverageId", "identifier", "BoundingBox", "format");
        return new CoverageQuery(
                query.get("identifier").orElseGet(() -> query.require("coverageId")),
                query.get("BoundingBox").map(text -> ExecuteKvp.box("BoundingBox", text)));
    }

    static CoverageQuery of(Element getCoverage) {
        Xml.allowChildren(getCoverage, "CoverageId", "format", "Identifier", "DomainSubset", "Output");
        Xml.child(getCoverage, "Output").ifPresent(output -> Xml.allowChildren(output));
        Optional<Element> subset = Xml.child(getCoverage, "DomainSubset");
        subset.ifPresent(element -> Xml.allowChildren(element, "BoundingBox"));
        return new CoverageQuery(
                Xml.text(Xml.require(getCoverage, "CoverageId", "Identifier")),
                subset.map(element -> ExecuteXml.box(Xml.require(element, "BoundingBox"))));
    }

    GridCoverage2D run(DataFolder data) throws IOException {
        GridCoverage2D raster = Layers.readRaster(data.find(name, Kind.RASTER));
        if (box.isPresent() && !holds(box.get().envelope(), raster)) {
            throw new InputException(
                    "subsets are not supported; give a BoundingBox that holds all of %s, in its own CRS", name);
        }
        return raster;
    }

    private static boolean holds(ReferencedEnvelope box, GridCoverage2D raster) {
        CoordinateReferenceSystem crs = box.getCoordinateReferenceSystem();
        if (crs != null && !isSame(crs, raster.getCoordinateReferenceSystem())) {
            return false;
        }
        var extent = new Envelope(ReferencedEnvelope.reference(raster.getEnvelope()));
        extent.expandBy(
                -SLACK_CELLS * extent.getWidth() / raster.getRenderedImage().getWidth());
        return new Envelope(box).covers(extent);
    }

    private static boolean isSame(CoordinateReferenceSystem one, CoordinateReferenceSystem other) {
        try {
            // A .prj file spells a CRS in its own way.
            return CRS.findMathTransform(one, other, true).isIdentity();
        } catch (FactoryException e) {
            return false;
        }
    }
}
