package org.ungauged.host.wps;

import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.w3c.dom.Element;

/** The operations of WPS 1.0.0, and the three that GeoServer adds for stored jobs. */
final class WpsService {
    private static final String VERSION = "1.0.0";

    private final Offerings offerings;
    private final DataFolder data;
    private final JobQueue jobs;

    WpsService(Offerings offerings, DataFolder data, JobQueue jobs) {
        this.offerings = offerings;
        this.data = data;
        this.jobs = jobs;
    }

    Reply answer(Kvp query, Links links) {
        String operation = query.require("request");
        query.get("service").ifPresent(WpsService::checkService);
        if (operation.equalsIgnoreCase("GetCapabilities")) {
            return capabilities(
                    query.get("AcceptVersions").map(WpsService::list).orElse(List.of()), links);
        }
        query.get("version").ifPresent(WpsService::checkVersion);
        return switch (operation.toLowerCase(Locale.ROOT)) {
            case "describeprocess" -> describe(list(query.require("identifier")));
            case "execute" -> execute(ExecuteKvp.parse(query, offerings), links);
            case "getexecutionstatus" -> jobs.get(query.require("executionId")).reply();
            case "getexecutionresult" -> jobs.get(query.require("executionId")).file(query.require("outputId"));
            case "dismiss" -> jobs.dismiss(query.require("executionId")).reply();
            default -> throw WpsException.unsupported(operation);
        };
    }

    Reply answer(Element request, Links links) {
        Xml.attribute(request, "service").ifPresent(WpsService::checkService);
        if (request.getLocalName().equals("GetCapabilities")) {
            return capabilities(
                    Xml.child(request, "AcceptVersions")
                            .map(accepted -> texts(accepted, "Version"))
                            .orElse(List.of()),
                    links);
        }
        Xml.attribute(request, "version").ifPresent(WpsService::checkVersion);
        return switch (request.getLocalName()) {
            case "DescribeProcess" -> describe(texts(request, "Identifier"));
            case "Execute" -> execute(ExecuteXml.parse(request, offerings), links);
            default -> throw WpsException.unsupported(request.getLocalName());
        };
    }

    private Reply capabilities(List<String> acceptedVersions, Links links) {
        if (!acceptedVersions.isEmpty() && !acceptedVersions.contains(VERSION)) {
            throw new WpsException("VersionNegotiationFailed", null, "This server speaks only WPS " + VERSION);
        }
        return Reply.xml(Descriptions.capabilities(offerings, links));
    }

    private Reply describe(List<String> identifiers) {
        if (identifiers.isEmpty()) {
            throw WpsException.missing("identifier");
        }
        boolean all = identifiers.stream().anyMatch("ALL"::equalsIgnoreCase);
        return Reply.xml(Descriptions.processes(
                all
                        ? offerings.all()
                        : identifiers.stream().distinct().map(offerings::get).toList()));
    }

    private Reply execute(ExecuteRequest request, Links links) {
        var response = new ExecuteResponse(request, links);
        var job = new Job(response, running -> new Execution(offerings, data, running).run(request));
        // Taken before the job can start, so that the first answer is the same however fast the job is.
        Reply accepted = job.reply();
        jobs.submit(job);
        return request.form().store() ? accepted : job.await();
    }

    private static void checkService(String service) {
        if (!service.equalsIgnoreCase("WPS")) {
            throw WpsException.invalid("service", "This server offers WPS, not " + service);
        }
    }

    private static void checkVersion(String version) {
        if (!version.equals(VERSION)) {
            throw WpsException.invalid("version", "This server speaks WPS " + VERSION + ", not " + version);
        }
    }

    private static List<String> list(String commaSeparated) {
        return List.of(StringUtils.split(commaSeparated, ", "));
    }

    private static List<String> texts(Element parent, String name) {
        return Xml.children(parent, name).stream().map(Xml::text).toList();
    }
}
