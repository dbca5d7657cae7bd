package org.ungauged.study.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.model.Description;
import org.ungauged.report.Section;
import org.ungauged.report.SitePage;
import org.ungauged.run.Concern;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** Applies stored models to the sites of a report, and collects what each has to say. */
final class SiteSections {
    /** The order of the page, which is not that of the work. A section of any other kind follows these. */
    private static final List<String> ORDER =
            List.of("floods", "hydrograph", "estimate", "duration_curve", "regime", "rainfall");

    private final SiteBasins sites;
    /** For each model, the section of each site. */
    private final List<List<Section>> sections = new ArrayList<>();

    private final List<Section> validations = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final Set<String> descriptors = new LinkedHashSet<>();
    private final Map<String, Description.Gauge> gauges = new LinkedHashMap<>();

    SiteSections(SiteBasins sites) {
        this.sites = sites;
    }

    /** A model that these sites lack something for does not cost the user the rest of the report. */
    void apply(GivenModel<?> model, Progress progress) {
        try {
            var raised = new Notices();
            Description description = model.describe(sites, raised, progress);
            sites.columns().take(model.name(), description, add(model, description.sections()));
            descriptors.addAll(description.descriptors());
            description.gauges().forEach(gauge -> gauges.putIfAbsent(gauge.id(), gauge));
            validations.add(model.validation(description, raised));
            raised.all().forEach(notice -> notices.add(notice.withText(model.name() + ": " + notice.text())));
        } catch (InputException e) {
            String id = model.kind().id();
            if (e.failure() == Failure.DAMAGED_MODEL) {
                throw new InputException(e, "Input models, that of %s: %s", id, e.reason()).about("models");
            } else if (!e.failure().isBadInput()) {
                throw e;
            }
            String sentence = "The " + id + " model" + model.qualifier() + " was not applied. " + reason(e) + ".";
            var notice = new Notice(Concern.NO_ESTIMATE, "models", List.of(), sentence);
            notices.add(notice);
            add(model, site -> new Section("not_applied", id, "Not estimated: " + id).warn(List.of(notice)));
        }
    }

    /** A model's words are about its targets, which this user never saw. */
    private static String reason(InputException refusal) {
        return refusal.column()
                .map(name -> "It needs the descriptor " + name
                        + "; give that as a column of the rivers or the points, or in rasters beside a dem")
                .orElse(refusal.getMessage());
    }

    private List<Section> add(GivenModel<?> model, IntFunction<Section> section) {
        List<Section> made = IntStream.range(0, sites.size())
                .mapToObj(site -> section.apply(site).qualify(model.qualifier()))
                .toList();
        sections.add(made);
        return made;
    }

    /** The output {@code basins}, with the flags of each estimate beside its number. */
    Table basins() {
        var flags = new Flags(sites.size()).addAll(sites.flags());
        for (int site = 0; site < sites.size(); site++) {

            for (List<Section> ofModel : sections) {
                flags.addAll(site, ofModel.get(site).flags());
            }
        }
        return sites.columns().table(sites.shapes(), flags);
    }

    /** Ends the work, and adds the models' notices to the run's. */
    SitePage page(Progress progress) {
        Layer points = sites.points();
        String[] names = points.has("name") ? points.texts("name") : new String[0];
        List<SitePage.Site> pages = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            progress.at((double) site / sites.size());
            String id = points.label(site);
            pages.add(new SitePage.Site(
                    id, site < names.length && !names[site].isEmpty() ? names[site] : "Site " + id, sectionsOf(site)));
        }
        List<Notice> own = points.notices().all();
        notices.forEach(points.notices()::add);
        return new SitePage(pages, validations, own, sites.request().confidence());
    }

    private List<Section> sectionsOf(int site) {
        Stream<Section> ofModels = sections.stream()
                .map(ofModel -> ofModel.get(site))
                .sorted(Comparator.comparingInt(
                        one -> ORDER.contains(one.kind()) ? ORDER.indexOf(one.kind()) : ORDER.size()));
        return Stream.concat(Stream.of(SiteOverview.of(sites, site, descriptors, gauges.values())), ofModels)
                .toList();
    }
}
