package org.ungauged.host.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.names;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.Workbooks;
import org.ungauged.run.InputException;

class WorkbookTest {
    @TempDir
    Path folder;

    private static Map<String, byte[]> parts(String from, String to) {
        Map<String, byte[]> parts = Workbooks.parts(List.of(List.of("id"), List.of("name")));
        parts.put(
                Workbooks.SHEET,
                new String(parts.get(Workbooks.SHEET), UTF_8).replace(from, to).getBytes(UTF_8));
        return parts;
    }

    private static void assertRefused(byte[] bytes, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Workbook.read(new ByteArrayInputStream(bytes), "w.xlsx", null))
                .withMessageContaining(message);
    }

    @Test
    void readsValuesNotTheirRoundedLook() {
        var table = Layers.readFeatures(Fixtures.gdal("peaks.xlsx#peaks"));
        assertThat(names(table)).containsExactly("id", "date", "time", "q_peak", "lcv");
        assertThat(column(table, "id")).containsExactly("0012", "Łyna");
        assertThat(column(table, "date")).containsExactly("1953-07-01", "2020-02-29T23:45");
        assertThat(column(table, "time")).containsExactly("06:30", null);
        assertThat(column(table, "q_peak")).containsExactly(1.234, 1500.0);
        assertThat(column(table, "lcv")).containsExactly("0.23", "#DIV/0!");
    }

    @Test
    void idsAndHeadersWithThreeDecimalsKeepTheirDigits() {
        byte[] book = Workbooks.zip(Workbooks.parts(List.of(List.of("id", "12.171"), List.of("2.604", "1.234"))));
        var table = Workbook.read(new ByteArrayInputStream(book), "w.xlsx", null);
        assertThat(column(table, "id")).containsExactly(2.604);
        assertThat(column(table, "12.171")).containsExactly(1.234);
    }

    @Test
    void severalSheetsNeedAChoiceAndAFormulaItsValue() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.readFeatures(Fixtures.gdal("peaks.xlsx")))
                .withMessageContaining("Peaks, Sums; choose one, as in peaks.xlsx#Peaks");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.readFeatures(Fixtures.gdal("peaks.xlsx#Sums")))
                .withMessageContaining("cell B1 has a formula without a value");
    }

    @Test
    void anEntityReachesNoFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "not for the table");
        var parts = parts("<t>name", "<t>&e;");
        String sheet = new String(parts.get(Workbooks.SHEET), UTF_8);
        parts.put(
                Workbooks.SHEET,
                ("<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + sheet).getBytes(UTF_8));
        assertRefused(Workbooks.zip(parts), "XML that no spreadsheet writes");
    }

    @Test
    void aSmallFileCannotFillTheMemory() {
        assertRefused(Workbooks.zip(parts("r='A2'", "r='ZZZZZZ2'")), "XML that no spreadsheet writes");
        assertRefused(Workbooks.zip(parts("<sheetData>", " ".repeat(34 << 20))), "unpacks to over 400 times its size");
    }

    @Test
    void inAFolderAWorkbookGivesWayToTheLayerThatWasSavedFromIt() throws IOException {
        Path book = Files.createFile(folder.resolve("gauges.xlsx"));
        assertThat(Layers.isFeatures(book)).isTrue();
        Files.createFile(folder.resolve("gauges.csv"));
        assertThat(Layers.isFeatures(book)).isFalse();
        assertThat(Layers.isFeatures(folder.resolve("README.txt"))).isFalse();
    }
}
