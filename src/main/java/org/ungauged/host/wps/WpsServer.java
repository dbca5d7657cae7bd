package org.ungauged.host.wps;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.geotools.process.ProcessFactory;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/** Offers a factory's processes over WPS 1.0.0, to this machine only. */
public final class WpsServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    // An Execute by GET carries its inputs in the URL.
    private static final int HEADER_BYTES = 64 * 1024;
    // Held in a field because the logging framework forgets the level of a logger that nobody refers to.
    private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

    private final Server jetty = new Server();
    private final ServerConnector connector;
    private final JobQueue jobs;

    private WpsServer(HttpFront front, JobQueue jobs, int port) {
        this.jobs = jobs;
        var http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(HEADER_BYTES);
        connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(LOOPBACK);
        connector.setPort(port);
        jetty.addConnector(connector);
        jetty.setHandler(front);
    }

    /**
     * Starts a server.
     *
     * @param port 0 picks a free one
     * @param data the folder whose files stand in for GeoServer's catalog
     * @throws InputException if the port is busy or the folder is missing
     */
    public static WpsServer start(ProcessFactory factory, int port, @Nullable Path data) {
        return start(factory, port, data, ServerLimits.configured(), InstantSource.system());
    }

    static WpsServer start(
            ProcessFactory factory, int port, @Nullable Path data, ServerLimits limits, InstantSource clock) {
        if (port < 0 || port > 65_535) {
            throw new InputException("Port %d does not exist; give one from 1 to 65535, or 0 for any free one", port);
        }
        JETTY_LOG.setLevel(Level.WARNING);
        var offerings = new Offerings(factory);
        var folder = new DataFolder(data);
        var jobs = new JobQueue(limits, clock);
        var front =
                new HttpFront(new WpsService(offerings, folder, jobs), new LayerService(folder), limits.requestBytes());
        var server = new WpsServer(front, jobs, port);
        try {
            server.connector.open();
        } catch (IOException e) {
            server.close();
            throw new InputException(e, "Port %d is in use or not open to this user; choose another", port);
        }
        try {
            server.jetty.start();
        } catch (Exception e) {
            server.close();
            throw new IllegalStateException("The server did not start", e);
        }
        return server;
    }

    /** The web map, such as {@code http://127.0.0.1:8080/}. The service is at {@code geoserver/ows} below it. */
    public URI uri() {
        return URI.create("http://" + LOOPBACK + ":" + connector.getLocalPort() + "/");
    }

    /** Waits until the server is closed. */
    public void join() throws InterruptedException {
        jetty.join();
    }

    /** Cancels every job and frees the port. */
    @Override
    public void close() {
        jobs.close();
        try {
            jetty.stop();
        } catch (Exception e) {
            throw new IllegalStateException("The server did not stop", e);
        }
    }
}
