package org.ungauged.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Shapes;
import org.ungauged.Shared;
import org.ungauged.host.files.Layers;
import org.ungauged.network.Outline;
import org.ungauged.run.Progress;

class RegulariserTest {
    private static final Regulariser DISTANCE = new Regulariser(PointVariogram.parse("Fra(1,1)"));
    private static final Regulariser SQUARED = new Regulariser(PointVariogram.parse("Fra(1,1.999999999)"));
    private static final PointVariogram ROUGH = PointVariogram.parse("Ex1(1e-5,30000,50,0.1,0.75)");

    private static Footprint footprint(Geometry polygon) {
        return Footprint.of(new Outline(polygon));
    }

    /** The known mean distances, wherever the shape lies on the lattice. */
    @Property(tries = 30, seed = "6")
    void meanDistancesInASquareAndADiscAreTheKnownOnes(@ForAll long seed) {
        var random = new Random(seed);
        double size = Math.pow(10, 1 + 4 * random.nextDouble());
        Geometry square = Shapes.box(1e5 * random.nextGaussian(), 1e5 * random.nextGaussian(), size, size);
        Footprint ofSquare = footprint(square);
        Footprint ofDisc = footprint(square.getCentroid().buffer(size, 256));
        double inSquare = (2 + Math.sqrt(2) + 5 * Math.log(1 + Math.sqrt(2))) / 15;
        assertThat(DISTANCE.mean(ofSquare, ofSquare) / size).isCloseTo(inSquare, withinPercentage(0.02));
        assertThat(DISTANCE.mean(ofDisc, ofDisc) / size).isCloseTo(128 / (45 * Math.PI), withinPercentage(0.02));
    }

    /** For γ = h², Γ is exactly the squared distance between the centroids. */
    @Property(tries = 30, seed = "7")
    void momentsAreExactForHolesAndParts(@ForAll long seed) {
        var random = new Random(seed);
        Geometry a = Shapes.blob(random, 0, 0, 9000)
                .difference(Shapes.blob(random, 500, 0, 2000))
                .reverse();
        Geometry b = Shapes.blob(random, 7000, 3000, 2000).union(Shapes.blob(random, 20000, -9000, 700));
        Footprint first = footprint(a);
        Footprint second = footprint(b);
        double within = SQUARED.mean(first, first) + SQUARED.mean(second, second);
        assertThat(first.area()).isCloseTo(a.getArea(), withinPercentage(1e-6));
        assertThat(SQUARED.between(first, second, within, 0))
                .isCloseTo(Math.pow(a.getCentroid().distance(b.getCentroid()), 2), withinPercentage(1e-4));
    }

    @Property(tries = 30, seed = "8")
    void theSumOfPartsIntegratesLikeTheWhole(@ForAll long seed) {
        var random = new Random(seed);
        Geometry whole = Shapes.blob(random, 0, 0, 9000);
        Geometry knife = Shapes.blob(random, 3000, 0, 3000);
        Footprint summed =
                Footprint.sum(List.of(footprint(whole.intersection(knife)), footprint(whole.difference(knife))));
        Footprint other = footprint(Shapes.blob(random, 8000, 0, 5000));
        var regulariser = new Regulariser(ROUGH);
        assertThat(regulariser.mean(summed, other))
                .isCloseTo(regulariser.mean(footprint(whole), other), withinPercentage(1e-6));
    }

    private static List<Outline> austria(String layer) {
        return DataUtilities.list(
                        Layers.readFeatures(Shared.path("reference/topkriging/austria/" + layer + ".geojson")))
                .stream()
                .map(feature -> new Outline((Geometry) feature.getDefaultGeometry()))
                .toList();
    }

    /** Within 0.1 % in the median and 5 % at most, as the reference's README asks. */
    @Test
    void semivariancesAndHistogramsMatchRtop() {
        var gauges = new GaugedAreas(austria("observations"), Progress.NONE);
        AreaKriging kriging = AreaKriging.of(gauges, ROUGH, new double[57], Kriging.Search.ALL, Progress.NONE)
                .orElseThrow();
        Block block = gauges.blocks(Progress.NONE).get(0);
        double[] fromHistograms = block.structure().apply(ROUGH);
        Rows expected = Rows.of(Shared.path("reference/topkriging/austria/expected/ex1_r1000_gamma_obs.csv"));
        List<Double> misses = new ArrayList<>();
        for (int i = 0; i < 57; i++) {
            for (int j = 0; j < i; j++) {
                double ours = kriging.semivariances(i)[j];
                misses.add(
                        Math.abs(ours / expected.get(i).number(expected.get(j).text("id")) - 1));
                assertThat(fromHistograms[i * 57 + j] + ROUGH.nugget() * block.nuggetTerms()[i * 57 + j])
                        .isCloseTo(ours, withinPercentage(0.1));
            }
        }
        misses.sort(null);
        assertThat(misses.get(misses.size() / 2)).isLessThan(0.001);
        assertThat(misses.get(misses.size() - 1)).isLessThan(0.05);
    }
}
