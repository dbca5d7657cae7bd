package org.ungauged.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Shapes;

class OutlineTest {
    @Property(tries = 100, seed = "2")
    void overlapIsWithinAPerCentOfTheIntersection(@ForAll long seed) {
        var random = new Random(seed);
        Geometry a = Shapes.blob(random, 0, 0, 5000);
        Geometry b = Shapes.blob(random, 6000 * random.nextDouble(), 6000 * random.nextDouble(), 4000);
        assertThat(new Outline(a).sharedArea(new Outline(b)))
                .isCloseTo(a.intersection(b).getArea(), within(0.01 * Math.min(a.getArea(), b.getArea())));
    }

    @Property(tries = 50, seed = "3")
    void overlapIsExactForNestedAndAdjacentPolygons(@ForAll long seed) {
        var random = new Random(seed);
        Geometry whole = Shapes.blob(random, 4e5, 5e6, 5000);
        Geometry knife = Shapes.blob(random, 4e5 + 2000, 5e6, 4000);
        var inner = new Outline(whole.intersection(knife));
        assertThat(inner.sharedArea(new Outline(whole))).isEqualTo(inner.area());
        assertThat(inner.sharedArea(new Outline(whole.difference(knife)))).isZero();
    }

    @Test
    void aHoleIsOutside() {
        var ring = new Outline(Shapes.box(0, 0, 30, 30).difference(Shapes.box(10, 10, 10, 10)));
        assertThat(ring.contains(new Coordinate(15, 15))).isFalse();
        assertThat(ring.contains(new Coordinate(25, 15))).isTrue();
        assertThat(ring.sharedArea(new Outline(Shapes.box(12, 12, 5, 5)))).isZero();
    }
}
