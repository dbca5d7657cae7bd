package org.ungauged.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;

class SitePageTest {
    private static final Notice UNIT = new Notice(Concern.DOUBTFUL_UNIT, "gauges", List.of("7"), "Wrong unit.");
    private static final Notice DERIVED = new Notice(Concern.VALUE_DERIVED, "gauges", List.of(), "Derived.");

    private static SitePage page(int sites, Notice... ofModel) {
        Section floods = new Section("floods", "FloodMap", "Floods")
                .flag("gauged;small_basin;mine;no_centroid")
                .headline("Flood", 127_291.0);
        Section rain = new Section("rainfall", "RainfallHazard", "Rain").headline("Depth", 80.0);
        var site = new SitePage.Site("1", "Bridge", List.of(floods, rain));
        Section model = new Section("validation", "FloodMap", "Validation").warn(List.of(ofModel));
        return new SitePage(Collections.nCopies(sites, site), List.of(model), List.of(), 0.9);
    }

    @Test
    void aModelsWarningStandsOnceBeforeAnyNumberAndMarksItsOwnHeadlines() {
        for (int sites = 1; sites <= 2; sites++) {
            String html = page(sites, DERIVED, UNIT).html();
            assertThat(html)
                    .containsOnlyOnce("Wrong unit.")
                    .containsSubsequence("Wrong unit.", "<dl>", "Read the warnings", "Depth");
            assertThat(StringUtils.substringBefore(html, "<dl>"))
                    .contains("Wrong unit.")
                    .doesNotContain("Derived.");
            assertThat(StringUtils.countMatches(html, "Read the warnings")).isEqualTo(sites);
        }
    }

    @Test
    void routineFlagsAndNotesAreFoldedAndDoubtsAreNot() {
        String html = page(1, DERIVED).html();
        assertThat(html).contains("2 routine notes: gauged, no_centroid", "1 routine note: value_derived", "Derived.");
        assertThat(html.replaceAll("(?s)<details>.*?</details>", ""))
                .contains("small_basin", "<code>mine")
                .doesNotContain("no_centroid", "Derived.", "Read the warnings", "<aside>");
    }

    @Test
    void theFactsKeepTheirSentencesAndGainTheCodes() {
        Json model = Json.parse(page(1, DERIVED, UNIT).json().compact())
                .objects("models")
                .get(0);
        assertThat(model.values("warnings")).containsExactly("Derived.", "Wrong unit.");
        assertThat(model.objects("notices")).map(NoticeJson::read).containsExactly(UNIT, DERIVED);
    }

    @Test
    void aFlagThatIsRoutineInARegionIsADoubtAtOneSite() {
        for (Flag flag : List.of(Flag.EXTRAPOLATED, Flag.SMALL_BASIN, Flag.FALLS_DOWNSTREAM, Flag.LONG_SNAP)) {
            Section floods =
                    new Section("floods", "FloodMap", "Floods").flag(flag).headline("Flood", 80.0);
            String html = new SitePage(
                            List.of(new SitePage.Site("1", "Bridge", List.of(floods))), List.of(), List.of(), 0.9)
                    .html();
            assertThat(html)
                    .containsSubsequence("Flagged: see below", flag.id())
                    .doesNotContain("<details>");
        }
    }
}
