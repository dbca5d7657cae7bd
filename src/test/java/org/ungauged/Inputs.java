package org.ungauged;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.Intake;

/** Layers for the tests of studies, read as a process would read them. */
public final class Inputs {
    private Inputs() {}

    public static Layer of(String name, SimpleFeatureCollection features) {
        return of(name, features, new Notices());
    }

    public static Layer of(String name, SimpleFeatureCollection features, Notices notices) {
        Table table = Table.read(name, features, Progress.NONE);
        return Intake.layer(name, table, Columns.none(), null, notices, Progress.NONE);
    }
}
