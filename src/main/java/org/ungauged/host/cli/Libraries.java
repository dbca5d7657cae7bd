package org.ungauged.host.cli;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.geotools.util.factory.Hints;

/** Sets the libraries up as GeoServer does, and keeps their chatter off the terminal. It loads none of their data. */
final class Libraries {
    // Held in a field because the logging framework forgets the level of a logger that nobody refers to.
    private static final List<Logger> CHATTY = Stream.of(
                    "org.geotools",
                    "it.geosolutions",
                    "javax.media",
                    "hsqldb",
                    "org.hsqldb",
                    "org.h2gis",
                    "java.util.prefs")
            .map(Logger::getLogger)
            .toList();

    private Libraries() {}

    static void configure() {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("org.geotools.referencing.forceXY", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        System.setProperty("hsqldb.reconfig_logging", "false");
        // Whoever brings a logging configuration wants to see what it lets through.
        if (System.getProperty("java.util.logging.config.file") == null) {
            Logger.getLogger("").setLevel(Level.WARNING);
            CHATTY.forEach(logger -> logger.setLevel(Level.OFF));
        }
        Hints.putSystemDefault(Hints.LENIENT_DATUM_SHIFT, true);
    }
}
