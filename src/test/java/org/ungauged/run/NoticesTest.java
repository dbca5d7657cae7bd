package org.ungauged.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ungauged.gis.Flags;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Notices.Mention;

class NoticesTest {
    private final Notices notices = new Notices();

    @Test
    void eachCodeHasItsOwnIdAndAWholeSentence() {
        assertThat(Code.all()).allSatisfy(code -> {
            assertThat(code.id()).matches("[a-z]+(_[a-z]+)*");
            assertThat(Code.of(code.id())).containsSame(code);
            assertThat(code.meaning()).matches("[A-Z][^|]+\\.");
        });
    }

    @Test
    void onlyAFailureIsAnError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Notice(Flag.ZEROS, Severity.ERROR, "", List.of(), "Text."));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Notice(Failure.BUSY, Severity.NOTE, "", List.of(), "Text."));
        assertThatIllegalArgumentException().isThrownBy(() -> new Notice(Flag.ZEROS, "", List.of(), " "));
    }

    @Test
    void aNoticeHasAllItsRowsThoughItsTextNamesTwenty() {
        List<String> ids =
                IntStream.rangeClosed(1, 250).mapToObj(String::valueOf).toList();
        notices.addRows(Flag.LEFT_OUT, "gauges", List.of(), "None: %s.");
        notices.addRows(Flag.LEFT_OUT, "gauges", ids, "Without %s: %s.", "an area");
        assertThat(notices.all()).singleElement().satisfies(notice -> {
            assertThat(notice.ids()).isEqualTo(ids);
            assertThat(notice.text()).startsWith("Without an area: 1, 2,").endsWith("19, 20 and 230 more.");
            Json json = Json.parse(NoticeJson.of(notice).compact());
            assertThat(json.values("ids")).isEqualTo(ids.subList(0, 200));
            assertThat(json.number("id_count")).isEqualTo(250);
        });
    }

    @Test
    void aRowThatIsMentionedTwiceIsListedOnce() {
        notices.addRows(
                Concern.REPEATED_ROWS,
                "maxima",
                List.of(new Mention("A in 1990", "A"), new Mention("A in 1991", "A")),
                "Twice: %s.");
        assertThat(notices.all())
                .containsExactly(
                        new Notice(Concern.REPEATED_ROWS, "maxima", List.of("A"), "Twice: A in 1990, A in 1991."));
    }

    @Test
    void aStoredSentenceGivesWayToItsCodeAndKeepsItsPlace() {
        notices.add(Concern.STORED_WARNING, "model", "One.");
        notices.add(Concern.SCOPE, "", "Two.");
        notices.add(Concern.FEW_GAUGES, "gauges", "One.");
        notices.add(Concern.STORED_WARNING, "model", "Two.");
        assertThat(notices.all()).map(Notice::code).containsExactly(Concern.FEW_GAUGES, Concern.SCOPE);
        notices.withdraw(Concern.FEW_GAUGES);
        assertThat(notices.texts()).containsExactly("Two.");
    }

    @Test
    void threadsLoseNoNotice() {
        IntStream.range(0, 20_000).parallel().forEach(i -> notices.add(Concern.SCOPE, "", "%d", i / 2));
        assertThat(notices.texts()).hasSize(10_000).doesNotHaveDuplicates();
    }

    @Test
    void aReportKeepsTheOrderOfItsWarningsAndRanksItsNotices() {
        notices.add(Concern.SCOPE, "", "Routine.");
        notices.addRows(Concern.DOUBTFUL_UNIT, "gauges", List.of("7"), "Grave: %s.");
        Json report = Json.parse(NoticeJson.putInto(new Json(), notices.all()).compact());
        assertThat(report.values("warnings")).containsExactly("Routine.", "Grave: 7.");
        assertThat(report.objects("notices"))
                .map(NoticeJson::read)
                .containsExactly(notices.all().get(1), notices.all().get(0));
    }

    @Test
    void aRoutineFlagIsAWarningOnlyIfItSparesHardlyARow() {
        var flags = new Flags(2);
        flags.warn(notices, "targets", "are small", Flag.SMALL_BASIN, List.of("a"));
        flags.warn(notices, "targets", "are small", Flag.SMALL_BASIN, List.of("a", "b"));
        flags.warn(notices, "targets", "are cut", Flag.CUT_BY_EDGE, List.of("a"));
        flags.warn(notices, "targets", "are gauges", Flag.GAUGED, List.of("a", "b"));
        assertThat(notices.all())
                .map(Notice::severity)
                .containsExactly(Severity.NOTE, Severity.WARNING, Severity.WARNING, Severity.NOTE);
    }

    @Test
    void misplacedRowsAreWarnedOfOnce() {
        notices.addRows(Flag.OUTSIDE_DEM, "gauges", List.of("a", "b"), "Off the dem: %s.");
        notices.addRows(Flag.OFF_NETWORK, "gauges", List.of("b"), "Off the rivers: %s.");
        notices.addRows(Flag.OFF_NETWORK, "gauges", List.of("b", "c"), "Off the rivers: %s.");
        notices.addRows(Flag.CUT_BY_EDGE, "reaches", List.of("b"), "Cut: %s.");
        notices.addRows(Flag.ZEROS, "gauges", List.of("b"), "Zero: %s.");
        assertThat(notices.all())
                .filteredOn(Notice::isRoutine)
                .map(Notice::text)
                .containsExactly("Off the rivers: b.");
    }

    @Test
    void aRefusalKeepsItsKindWhenItIsPassedOn() {
        InputException blamed = new InputException(Limits.ROWS.exceeded(), "In the file").in("gauges");
        assertThat(blamed.notice())
                .isEqualTo(new Notice(Failure.LIMIT, "gauges", List.of(), "Input gauges: In the file"));
        assertThat(blamed.reason()).isEqualTo("In the file");
    }

    @Test
    void memoryThatNoRunMayHaveIsALimitAndMemoryThatOthersHoldIsBusy() {
        assertThat(assertThrows(InputException.class, () -> Memory.check(1e15)).failure())
                .isEqualTo(Failure.LIMIT);
        double half = Runtime.getRuntime().maxMemory() / 2.0;
        try (Memory mine = Memory.open()) {
            Memory.take(half);
            InputException other = CompletableFuture.supplyAsync(
                            () -> assertThrows(InputException.class, () -> Memory.check(half)),
                            task -> new Thread(task).start())
                    .join();
            assertThat(other.failure()).isEqualTo(Failure.BUSY);
            mine.requireGranted();
        }
    }
}
