package org.ungauged.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;

class GeoJsonCodecTest {
    /** GeoServer's own reader makes 2 of the 2.5, and null of the 7. */
    private static final String TRAPS = """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "geometry": null, "properties": {"q": 1, "down": null, "name": "Łódź"}},
              {"type": "Feature", "geometry": null, "properties": {"q": 2.5, "down": 7, "name": "]]>"}}]}""";

    private final GeoJsonCodec codec = new GeoJsonCodec();

    @Test
    void everyValueSurvivesBothWays() throws IOException {
        var written = new ByteArrayOutputStream();
        codec.encode(codec.decode(TRAPS), written);
        Rows rows = Rows.of((SimpleFeatureCollection) codec.decode(written.toString(UTF_8)));
        assertThat(rows.numbers("q")).containsExactly(1, 2.5);
        assertThat(rows.texts("down")).containsExactly("", "7");
        assertThat(rows.texts("name")).containsExactly("Łódź", "]]>");
    }

    @Test
    void brokenTextGetsOneMessage() {
        assertThatThrownBy(() -> codec.decode(TRAPS.substring(0, 80)))
                .isInstanceOf(ProcessException.class)
                .hasMessageContaining("not valid JSON")
                .hasNoCause();
    }
}
