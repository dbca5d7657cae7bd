package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SkillTest {
    /** By hand: the relative errors are 1, 0 and −1/2, the mean is 7/3, and the logarithms step by ln 2. */
    @Test
    void scoresAreThoseWorkedByHandOverThePairsThatExist() {
        Estimate two = Estimate.normal(2, 1);
        Skill skill =
                Skill.of(new double[] {1, 2, 4, 9, Double.NaN}, new Estimate[] {two, two, two, Estimate.NONE, two});
        assertThat(skill.nseLn()).isCloseTo(0, within(1e-12));
        assertThat(skill.relativeBias()).isCloseTo(1.0 / 6, within(1e-12));
        assertThat(skill.rmsNormalisedError()).isCloseTo(Math.sqrt(1.25 / 3), within(1e-12));
        assertThat(skill.relativeNse()).isCloseTo(1 - 1.25 / (42.0 / 49), within(1e-12));
    }
}
