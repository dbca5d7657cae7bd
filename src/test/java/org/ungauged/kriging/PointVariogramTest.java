package org.ungauged.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.run.InputException;

class PointVariogramTest {
    /** By hand, at half the range of 100: √50 = 7.0710678 and exp(−0.5) = 0.6065307. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Exp(2,100,9)         | 0.7869387
            exp ( 2, 100 )       | 0.7869387
            Ex1(2,100,9,0.5,2)   | 3.1282293
            Gau(2,100,9)         | 0.4423984
            Ga1(2,100,9,0.5)     | 3.1282293
            Sph(2,100,9)         | 1.375
            Sp1(2,100,9,0.5)     | 9.7227182
            Fra(2,0.5,9)         | 14.1421356
            """)
    void familiesFollowTheirFormulas(String text, double atFifty) {
        PointVariogram variogram = PointVariogram.parse(text);
        assertThat(variogram.at(50)).isCloseTo(atFifty, within(1e-6));
        assertThat(variogram.at(0)).isZero();
        assertThat(PointVariogram.parse(variogram.toString())).isEqualTo(variogram);
    }

    @Test
    void theSphericalModelLevelsOffBeyondItsRange() {
        assertThat(PointVariogram.parse("Sph(2,100,0)").at(200)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Exp",
                "Lin(1,2,0)",
                "Exp(1)",
                "Ex1(1,2,0)",
                "Exp(1,2,0,4)",
                "Exp(1,x,0)",
                "Exp(-1,2,0)",
                "Exp(1,0,0)",
                "Exp(1,2,-1)",
                "Exp(NaN,2,0)",
                "Fra(1,2.5,0)",
                "Ex1(1,2,0,0,3)"
            })
    void nonsenseIsRefused(String text) {
        assertThatThrownBy(() -> PointVariogram.parse(text)).isInstanceOf(InputException.class);
    }
}
