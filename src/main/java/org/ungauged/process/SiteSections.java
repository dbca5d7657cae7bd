package org.ungauged.process;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geoserver.ows.Request;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.MomentLaw;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.model.Description;
import org.ungauged.model.Model;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.report.Section;
import org.ungauged.report.SitePage;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.study.site.Kinds;

/** Applies stored models to the sites of a report, and collects what each has to say. */
final class SiteSections implements ReportSites {
    /** The order of the page, which is not that of the work. */
    private static final List<String> ORDER =
            List.of("floods", "hydrograph", "estimate", "duration_curve", "regime", "rainfall", "not_applied");

    private final Call call;
    private final SiteBasins sites;
    private final Settings settings;
    private final List<List<Section>> sections = new ArrayList<>();
    private final List<Section> validations = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final Set<String> descriptors = new LinkedHashSet<>();
    private final Map<String, SiteOverview.Gauge> gauges = new LinkedHashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();
    private String qualifier = "";
    private boolean hasFloods;

    /** The model that estimated a column, and each site's section of it. */
    private record Origin(String model, List<Section> sections) {}

    /**
     * What the user asked for.
     *
     * @param periods of the tables and charts, rising
     * @param designPeriods those of them that get a headline and a hydrograph
     */
    record Settings(
            double[] periods,
            double[] designPeriods,
            List<Double> durations,
            MomentLaw distribution,
            double confidence,
            @Nullable Raster dem) {
        /** The name of an interval in a legend. */
        String band() {
            return Numbers.brief(100 * confidence) + " % interval";
        }
    }

    SiteSections(Call call, SiteBasins sites, Settings settings) {
        this.call = call;
        this.sites = sites;
        this.settings = settings;
        IntStream.range(0, sites.size()).forEach(site -> sections.add(new ArrayList<>()));
    }

    SiteBasins sites() {
        return sites;
    }

    SiteBasins.Centred centredTable() {
        return sites.centred();
    }

    Settings settings() {
        return settings;
    }

    /** A model that these sites lack something for does not cost the user the rest of the report. */
    void apply(GivenModel model, Progress progress) {
        qualifier = model.qualifier();
        try {
            if (Kinds.ALL.find(model.process()).orElse(null) instanceof ModelKind.OfSites<?> kind) {
                describe(model, kind, progress);
                return;
            }
            throw new IllegalStateException(model.process());
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (message.startsWith("Input model")) {
                throw new InputException("Input models, that of %s%s", model.process(), message.substring(11))
                        .as(e.failure())
                        .about("models");
            }
            String sentence =
                    "The " + model.process() + " model" + qualifier + " was not applied. " + reason(message) + ".";
            var notice = new Notice(Concern.NO_ESTIMATE, "models", List.of(), sentence);
            notices.add(notice);
            add(site -> new Section("not_applied", model.process(), "Not estimated: " + model.process())
                    .warn(List.of(notice)));
        }
    }

    /** The inner run's words are about its own inputs, which this user never saw. */
    private static String reason(String message) {
        return message.replaceFirst(
                "(?s)^Input (?:targets|rivers) has no column (\\S+);.*",
                "It needs the descriptor $1; give that as a column of the rivers or the points, or in rasters beside a dem");
    }

    /** Runs a model's process for the sites, and keeps its validation. */
    InnerRun run(GivenModel model, Map<String, Object> more, Progress progress) {
        Map<String, Object> inputs = new HashMap<>(more);
        inputs.put("model", model.text());
        inputs.computeIfAbsent("targets", absent -> sites.targets());
        inputs.put("confidence", settings.confidence());
        InnerRun run = InnerRun.of(call, model.appliedBy(), inputs, progress);
        Json report = run.report();
        // The targets carry earlier estimates, whose replacement is intended, and the other rivers are not asked for.
        List<String> texts =
                report.values("warnings").stream().map(String::valueOf).toList();
        List<Notice> relevant = report.objects("notices").stream()
                .map(NoticeJson::read)
                .filter(notice -> notice.code() != Concern.COLUMN_REPLACED
                        && !(notice.code() instanceof Flag && notice.input().equals("rivers")))
                .sorted(Comparator.comparingInt(notice -> texts.indexOf(notice.text())))
                .toList();
        validated(model, report, relevant);
        return run;
    }

    /** Runs a process that has no model. */
    InnerRun run(String process, Map<String, Object> inputs, Progress progress) {
        return InnerRun.of(call, process, inputs, progress);
    }

    /** Adds the model's section at the end of the page, and returns it. */
    Section validated(GivenModel model, Json report, List<Notice> raised) {
        descriptors.addAll(model.descriptors(report));
        Section section = model.validation(report, raised);
        validations.add(section);
        raised.forEach(notice -> notices.add(notice.withText(model.process() + qualifier + ": " + notice.text())));
        return section;
    }

    /** Adds the sections of a model that has set some columns. */
    void add(GivenModel model, List<String> columns, IntFunction<Section> section) {
        var origin = new Origin(model.process() + model.qualifier(), add(section));
        columns.forEach(column -> origins.put(column, origin));
    }

    List<Section> add(IntFunction<Section> section) {
        List<Section> made = IntStream.range(0, sites.size()).mapToObj(section).toList();
        for (int site = 0; site < made.size(); site++) {
            sections.get(site).add(made.get(site).qualify(qualifier));
            sites.flagEstimate(site, made.get(site).flags());
        }
        return made;
    }

    /** Whether this is the first model of floods. */
    boolean takeFloods() {
        boolean first = !hasFloods;
        if (first) {
            sites.forgetFloods(origins.keySet());
            hasFloods = true;
        }
        return first;
    }

    /** The model that estimated a column; empty for one that came with the layers. */
    @Override
    public Optional<String> origin(String column) {
        return Optional.ofNullable(origins.get(column)).map(Origin::model);
    }

    /** The flags of a column, which hold for whatever is scaled by it. */
    String flagsOf(String column, int site) {
        Origin origin = origins.get(column);
        return origin == null
                ? sites.givenFlags(site)
                : origin.sections().get(site).flags();
    }

    /** Says in a section whose value of a column it is scaled by, and passes on the flags of that. */
    @Override
    public Section inheritDoubts(String column, int site, Section section) {
        return section.flag(flagsOf(column, site));
    }

    private <M> void describe(GivenModel given, ModelKind.OfSites<M> kind, Progress progress) {
        Model<M> model = Model.open(given.text(), kind, progress.part(0, 0.5));
        var raised = new Notices();
        model.notices().forEach(raised::add);
        Description found = kind.describe(model.fit(), this, raised, progress.part(0.5, 1));
        raised.withdraw(Concern.COLUMN_REPLACED);
        List<Section> made = add(found::section);
        var report = new Json();
        if (!found.validation().keys().isEmpty()) {
            report.put("validation", found.validation());
        }
        Section validation = given.validation(report, raised.all());
        found.notes().forEach(validation::note);
        validations.add(validation);
        raised.all()
                .forEach(notice -> notices.add(notice.withText(given.process() + qualifier + ": " + notice.text())));
        descriptors.addAll(found.descriptors());
        found.gauges().forEach(gauge -> show(new SiteOverview.Gauge(gauge.at(), gauge.id())));
        found.offered().forEach(sites::fill);
        if (!found.isOfFloods() || takeFloods()) {
            found.estimates().forEach((column, values) -> {
                sites.set(column, values);
                origins.put(column, new Origin(given.process() + qualifier, made));
            });
        }
    }

    @Override
    public Request request() {
        return new Request(
                settings.periods(),
                settings.designPeriods(),
                settings.durations(),
                settings.distribution().law(),
                settings.confidence());
    }

    @Override
    public int size() {
        return sites.size();
    }

    @Override
    public Layer targets(Notices raised) {
        return Layer.of("targets", sites.targets(), raised);
    }

    @Override
    public Centred centred(Notices raised) {
        SiteBasins.Centred centred = centredTable();
        return new Centred(Layer.of("targets", centred.targets(), raised), centred.rough());
    }

    @Override
    public NetworkLayer rivers() {
        return sites.rivers().network();
    }

    @Override
    public MetricFrame frame() {
        return sites.rivers().frame();
    }

    @Override
    public int reach(int site) {
        return sites.place(site).reach();
    }

    @Override
    public boolean areWholeReaches() {
        return sites.rivers().wholeReaches();
    }

    @Override
    public boolean areOutlined() {
        return sites.areOutlined();
    }

    @Override
    public @Nullable Raster dem() {
        return settings.dem();
    }

    @Override
    public boolean has(String column) {
        return sites.has(column);
    }

    @Override
    public double[] column(String name) {
        return sites.column(name);
    }

    /** The output {@code basins}. Without a model of floods, it has those of the layers, and so their flags. */
    Table basins() {
        for (int site = 0; site < sites.size() && !hasFloods; site++) {
            sites.flagEstimate(site, sites.givenFlags(site));
        }
        return sites.output();
    }

    void show(SiteOverview.Gauge gauge) {
        gauges.putIfAbsent(gauge.id(), gauge);
    }

    /** The rows of each site in a long table. */
    List<int[]> rows(Layer table) {
        String[] ids = table.texts("id");
        Map<String, IntStream.Builder> found = new HashMap<>();
        for (int row = 0; row < ids.length; row++) {
            found.computeIfAbsent(ids[row], id -> IntStream.builder()).add(row);
        }
        return IntStream.range(0, sites.size())
                .mapToObj(site -> found.getOrDefault(sites.targetId(site), IntStream.builder())
                        .build()
                        .toArray())
                .toList();
    }

    /** Ends the work, and adds the models' warnings to the run's. */
    SitePage page(Progress progress) {
        Layer points = sites.points();
        String[] names = points.has("name") ? points.texts("name") : new String[0];
        List<SitePage.Site> pages = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            progress.at((double) site / sites.size());
            List<Section> all = new ArrayList<>(List.of(SiteOverview.of(sites, site, descriptors, gauges.values())));
            for (String kind : ORDER) {
                sections.get(site).stream()
                        .filter(one -> one.kind().equals(kind))
                        .forEach(all::add);
            }
            String id = points.label(site);
            pages.add(new SitePage.Site(
                    id, site < names.length && !names[site].isEmpty() ? names[site] : "Site " + id, all));
        }
        List<Notice> own = call.notices().all();
        notices.forEach(call.notices()::add);
        return new SitePage(pages, validations, own, settings.confidence());
    }
}
