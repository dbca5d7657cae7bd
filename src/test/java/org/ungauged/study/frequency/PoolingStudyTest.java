package org.ungauged.study.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.run.Concern;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class PoolingStudyTest {
    private static final String GAUGES = """
            id,years,lcv,lca,lkur,area_km2
            a,20,0.2,0.1,0.12,1.5
            b,60,0.3,0.2,0.15,10.5
            c,60,0.2,0.3,0.2,100.5
            d,20,0.25,0.1,0.1,1000.5
            e,30,0.22,0.15,0.14,5000.5
            """;
    private static final Layer TARGET = Inputs.of("targets", Tables.csv("id,area_km2,q_index\nt,3.5,40.5\n"));

    private static Model<PoolingStudy> fit(Integer neighbours) {
        var settings = new PoolingSettings(
                List.of("area_km2"), Method.PLAIN, List.of(), List.of(), null, neighbours, 2.5, 2, 2, 10, 100);
        var notices = new Notices();
        PoolingStudy study =
                PoolingStudy.fit(Inputs.of("gauges", Tables.csv(GAUGES)), null, settings, notices, Progress.NONE);
        return new Model<>(PoolingKind.KIND, study, notices.all());
    }

    private static PooledFloods at(PoolingStudy study, Layer targets, double period, Progress progress) {
        var request = new PooledFloods.Request(FloodLaw.GEV, new double[] {period}, 0.9);
        return study.at(targets, request, new Notices(), progress);
    }

    @Test
    void aPoolIsTheAverageOfItsNearestGaugesByTheirYears() {
        PooledFloods found = at(fit(2).fit(), TARGET, 100, Progress.NONE);
        assertThat(found.members(0, 0)).containsExactly("a", "b");
        assertThat(found.pool(0).orElseThrow().growth().lcv()).isCloseTo((20 * 0.2 + 60 * 0.3) / 80, within(1e-12));
        assertThat(found.floods(0).orElseThrow().values()[0])
                .isCloseTo(40.5 * found.growth(0).orElseThrow().values()[0], within(1e-9));
    }

    @Test
    void aGaugeIsLeftOutOfItsOwnPool() {
        PooledFloods found = at(fit(2).fit(), null, 100, Progress.NONE);
        assertThat(found.members(0, 0)).containsExactly("b", "c");
        assertThat(found.validation().leftOut()[0].value()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aModelGivesTheNumbersOfItsFitAndHoldsItsPoorValidation() {
        Model<PoolingStudy> fresh = fit(2);
        Model<PoolingStudy> opened = Model.open(fresh.text(), PoolingKind.KIND, Progress.NONE);
        assertThat(at(opened.fit(), TARGET, 100, Progress.NONE).floods(0))
                .usingRecursiveComparison()
                .isEqualTo(at(fresh.fit(), TARGET, 100, Progress.NONE).floods(0));
        assertThat(fresh.notices()).extracting(Notice::code).contains(Concern.POOR_VALIDATION);
    }

    @Test
    void eachSizeOfPoolIsValidatedOnceAndLeavesTheOthersAlone() {
        PoolingStudy study = fit(null).fit();
        Set<String> tasks = ConcurrentHashMap.newKeySet();
        var watched = new Progress((task, done) -> tasks.add(task));
        at(study, TARGET, 100, watched);
        assertThat(tasks).contains("Validating");
        assertThat(at(study, TARGET, 10, Progress.NONE).validation().leftOut())
                .containsExactly(at(fit(null).fit(), TARGET, 10, Progress.NONE)
                        .validation()
                        .leftOut());
        tasks.clear();
        at(study, TARGET, 100, watched);
        assertThat(tasks).contains("Pooling").doesNotContain("Validating");
    }
}
