package org.ungauged.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Tables;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.table.TableReading.Role;

/** Invented tables of agencies that we do not know. A ~ ends a line, and @1 and @2 stand for two days. */
class TableReadingTest {
    private final Notices notices = new Notices();

    private Layer layer(String input, String lines, String mapping) {
        var features = Tables.csv(lines.replace('~', '\n').replace("@", "2020-01-0"));
        var columns = new Columns(mapping == null ? List.of() : List.of(mapping.split(",")), List.of(input));
        return Intake.layer(input, Table.read(input, features, Progress.NONE), columns, null, notices, Progress.NONE);
    }

    private List<TimeSeries> series(String lines, String column, String mapping) {
        return TimeSeries.readDaily(layer("series", lines, mapping), column, notices, Progress.NONE);
    }

    private static String brief(String id, double[] values) {
        return id + "=" + Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(" "));
    }

    private static String brief(List<TimeSeries> gauges) {
        return gauges.stream().map(gauge -> brief(gauge.id(), gauge.values())).collect(Collectors.joining("; "));
    }

    private String said() {
        return String.join("\n", notices.texts());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            site,date,value,unit~a,@1,100,ft^3/s~b,@1,100,L/s                 | a=2.832; b=0.1 |
            site,date,value,unit~a,@1,100,cfs~a,@2,200,                       | a=2.832 5.663  |
            site,date,value,units~a,@1,3,m3/s~a,@1,101,m~a,@2,9,°C            | a=3            |
            id,date,q,unit~a,@1,100,cfs                                       | a=2.832        |
            Stn,Day,Variable,Result~a,@1,Flow,3~a,@1,Level,-1~a,@2,Level,x    | a=3            |
            Stn,Day,what,Result~a,@1,Débit,3~a,@2,Hauteur,1                   | a=3            |
            site,date,param,value~a,@1,Flow mean,3~a,@1,Flow max,9            | a=3            |
            site,date,param,value,unit~a,@1,1,3,cumecs~a,@2,2,9,m             | a=3            |
            site,date,parm_cd,value~a,@1,60,100~a,@2,65,9                     | a=2.832        |
            site_no,Date,X_00060_00003,X_00060_00003_cd,X_00065_00003~7,@1,100,A,2 | 7=2.832   |
            gauge id,date,flow_cfs,stage_ft,qc~4711,@1,100,2,10               | 4711=2.832     |
            date,Qmin,Qmean,Qmax~@1,1,2,3                                     | Qmean=2        |
            date,P,T,E,Qls,Qmm~@1,1,2,3,4000,5                                | Q=4            |
            date,specific discharge,discharge~@1,1,2                          | discharge=2    |
            Datum;Wasserstand [cm];Abfluss [m³/s];Prüfstatus~@1;80;2,5;1      | Abfluss=2.5    |
            #Timestamp,Value,Quality Code,Interpolation Type~@1,4.5,10,603    | Value=4.5      |
            date,A,A_flag,B,B stage,C_m~@1,1,0,2,9,9                          | A=1; B=2       |
            date,Snow Creek,Lake_in,H,P~@1,1,2,3,4                            | Snow Creek=1; Lake_in=2; H=3; P=4 |
            time,_value,_field,result~@1,15,flow_ls,_result                   | _value=0.015   |
            date,Weir (d/s),Weir (u/s),Po_AF~@1,1,2,3                         | Weir (d/s)=1; Weir (u/s)=2; Po_AF=3 |
            date,year,doy,A~@1,2020,1,5                                       | A=5            |
            date,flow,batch~@1,5,2.5                                          | flow=5         |
            Daily flows in cubic feet per second~date,A,B (m3/s)~@1,100,1     | A=2.832; B=1   |
            # Unit: l/s~date,value~@1,100                                     | value=0.1      |
            date,"Discharge, cubic feet per second"~@1,100                    | Discharge=2.832 |
            date,flow,grade~@1,1,good~@2,0,Missing                            | flow=1         |
            date,A (cfs)~@1,-99.9~@2,100~@3,-8888                             | A=2.832        |
            site,date,flow,level~a,@1,1,2                                     | a=2            | q=level
            site,date,"Mean, raw",b~a,@1,1,2                                  | a=1            | q=Mean, raw
            site,date,a_cfs,b_cfs~a,@1,1,100                                  | a=2.832        | q=b_cfs
            date,v,u~@1,100,cfs                                               | v=2.832        | q=v
            id,date,q~a,@1,1~b,@1,-2~c,@1,3~d,@1,Ice                          | a=1; c=3       |
            id,date,q~a,@1,1~b,@1,2~b,@1,3                                    | a=1            |
            id,date,q (mm/d),area_km2~a,@1,2,432~a,@2,4,                      | a=10 20        |
            site,date,value,unit,area_km2~a,@1,20,l/s/km2,100                 | a=2            |
            date,P,E,T,Qobs~@1,1,2,3,4                                        | Qobs=4         |
            date,Уровень,"Расход, л/с"~@1,80,500                              | Расход=0.5     |
            date,Tirante,Q~@1,0.5,3~@2,0.6,4                                  | Q=3 4          |
            date,Unit,Code,A~@1,1.5,2.5,3~@2,1.6,2.6,4                        | Unit=1.5 1.6; Code=2.5 2.6; A=3 4 |
            date,A~20200101 0000,1~20200101 1200,3                            | A=2            |
            date,A~@1 00:00 AEST,1~@1 12:00 AEST,3                            | A=2            |
            date,flow~@1,100~~Note: all flows are in cfs                      | flow=2.832     |
            date,flow~@1,1~Downloaded from the agency                         | flow=1         |
            date,flow,remark~@1,1.5~@2,2.5,ice~@3,3.5~@4,4.5                  | flow=1.5 2.5 3.5 4.5 |
            Datum;Wert;Durchfluss in l/s~@1;500~@2;600~@3;700                 | Wert=0.5 0.6 0.7 |
            Site;Po~Grid;E;1612598;N;4848462~giorno;Portata~@1;1~@2;2~@3;3    | Portata=1 2 3  |
            date,Flow (thousand cfs),A (10^3 cfs),B_x1000_cfs~@1,1,1,1        | Flow=28.32; A=28.32; B=28.32 |
            Flow in thousands of cubic feet per second~date,A~@1,1            | A=28.32        |
            Caudal en l/seg~Fecha,Valor~@1,500                                | Valor=0.5      |
            date,Débit m3/j~@1,86400                                          | Débit=1        |
            Below an intake of 3 MGD~date,A~@1,1                              | A=1            |
            date,Site_103_cfs,Site_1000_cfs,Flow 1012 cfs~@1,100,100,100      | Site_103=2.832; Site_1000=2.832; Flow 1012=2.832 |
            Flows over 1000 cfs are estimated~date,A~@1,100                   | A=2.832        |
            Flows in 1000 cfs~date,A~@1,1                                     | A=28.32        |
            date,hour,A~@1,0,1~@1,12,3                                        | A=2            |
            """)
    void readsFlows(String lines, String flows, String mapping) {
        assertThat(brief(series(lines, "q", mapping))).isEqualTo(flows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,P,T,Q~@1,1,2,3                                  | P=1
            date,O,P,Q~@1,1,2,3                                  | O=1; P=2; Q=3
            date,A_in,B (0.1 mm),C~@1,1,20,3                     | A=25.4; B=2; C=3
            station,date,tmax,prcp (in),snow~a,@1,9,1,0          | a=25.4
            station,date,element,value~a,@1,TMAX,9~a,@1,PRCP,2   | a=2
            Rain in tenths of a mm~date,A~@1,20                  | A=2
            Rain in Lund 50 m above the sea~date,A~@1,20        | A=20
            """)
    void readsRain(String lines, String depths) {
        assertThat(brief(series(lines, "depth_mm", null))).isEqualTo(depths);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site,date,PARAM,Value~a,@1,1,3~a,@2,2,101          | PARAM holds 1, 2, and nothing tells which
            site,date,parameter,value~a,@1,Level,3             | all of its rows hold something else
            site,date,value,unit~a,@1,3,ft                     | all of its rows are in a unit of something else
            site,date,value,unit~a,@1,3,gills                  | gills, which is no unit that we know
            site,date,value,unit~a,@1,3,cfs~a,@2,3,l/s~a,@3,3, | row 3 (id a): it states no unit
            site,date,flow (l/s),unit~a,@1,3,cfs               | keep the right one
            site,date,raw flow,new flow~a,@1,3,4               | may hold the flows: raw flow, new flow
            time,_value,_field~@1,3,height_abs                 | all of its rows hold something else
            @1,3~@2,4                                          | has no column date
            date,Flow (gal/min)~@1,3                           | is in gal/min, which is not converted
            id,date,q (mm/d),area_km2~a,@1,3,                  | the area of a is not known
            date,Caudal (hm3/día)~@1,3                         | is in hm3/día, which is not converted
            date,flow,remark~@1,1~@2,2,5~@3,3~@4,4             | line 2 has 2 cells but the header has 3
            date,Flow in hundreds of cfs~@1,3                  | is in hundreds of cfs, which is not converted
            Flow in million gallons per day~date,A~@1,3        | is in million gallons per day, which is not converted
            Flow in hundreds of cfs~date,A~@1,3                | is in hundreds of cfs, which is not converted
            Units: ML~date,flow~@1,3                           | is in ML, which is not converted
            date,flow~,MGD~@1,3                                | is in MGD, which is not converted
            date,flow_ML~@1,3                                  | is in ML, which is not converted
            date,Po (10^6 m3/month)~@1,3                       | is in 10^6 m3/month, which is not converted
            site,date,value,unit~a,@1,3,l/s/km2                | is in l/s/km2, which is not converted
            date,Stage (m),temperature~@1,3,4                  | no column of flows; its columns are date, Stage (m)
            Unit: m~date,value~@1,3                            | states the unit m
            Flows in cfs or l/s~date,A~@1,3                    | name several units: cfs, l/s
            river,date,flow~Po,@1,1~Po,@2,1~Inn,@3,2~Inn,@4,2  | may name its stations: river
            site_id,gauge_id,date,flow~1,2,@1,3                | may name its stations: site_id, gauge_id
            date,A,B~@1,1,x1~@2,2 m,-3~@3,-4,4                 | row 2: column A holds 2 m, which is not a number; write it with a decimal point, or leave it empty. Also row 3: the flow in column A is -4; give 0 or more, or leave a gap empty. Also row 1: column B holds x1
            date,A~2020-02-30,1~@1,1~soon,2                    | Also row 3: its date is soon
            date,A~@1 01:00,1~@1 02:00,2                       | no day whose readings cover it
            """)
    void refusesWhatItCouldMisread(String lines, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> series(lines, "q", null))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,Q [mm d-1]~@1,3                  | stated to be in mm d-1
            date,runoff_mm_day~@1,3               | stated to be in mm_day
            Daily flow in mm/d~date,A~@1,3        | stated to be in mm/d
            date;A;B~@1;1~@2;2;5~@3;3~@4;4        | 3 lines, from line 2 on, have fewer cells
            date,flow (cfs),flow_est~@1,3,3       | state no unit, and are taken to be in m3/s: flow_est
            date,Flow (quinaria)~@1,3             | stated to be in quinaria
            date,Po (l/s),Inn~@1,3,4              | do not say what they hold, unlike Po (l/s)
            Daily water level~date,value~@1,3     | speak of level
            site,date,PARAM,value~a,@1,2,3        | PARAM holds 2, which we do not know
            """)
    void warnsOfWhatCannotBeKnown(String lines, String warning) {
        series(lines, "q", null);
        assertThat(said()).contains(warning);
    }

    @Test
    void everyColumnHasItsRole() {
        Layer layer =
                layer("series", "Site,When,Param,Result,UOM,Grade,Rejected,Lat,batch~a,@1,Flow,1,cfs,A,no,45,7", null);
        assertThat(TableReading.of(layer, Quantity.FLOW).parts())
                .extracting(TableReading.Part::role)
                .containsExactly(
                        Role.STATION,
                        Role.TIME,
                        Role.PARAMETER,
                        Role.VALUE,
                        Role.UNIT,
                        Role.QUALITY,
                        Role.REJECTED,
                        Role.OTHER,
                        Role.UNKNOWN);
    }

    @Test
    void aFewWholeNumbersUnderAnUnknownNameAreNoGauge() {
        String lines = IntStream.range(0, 100)
                .mapToObj(day -> "~%s,4711,%d,%d,0".formatted(LocalDate.ofEpochDay(day), day, day % 9 == 0 ? 90 : 10))
                .collect(Collectors.joining("", "date,szam,hozam,minoseg,wadi", ""));
        assertThat(series(lines, "q", null)).extracting(TimeSeries::id).containsExactly("hozam", "wadi");
        assertThat(said()).contains("were not used: szam, minoseg");
    }

    /** The columns hold a flow, its level on a rating curve, a neighbour's flow, and rain. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Avon (m3/s),Limni,Dee,rainfall | Avon Dee       | were not used: Limni
            Avon,Limni,Dee,rainfall        | Avon Limni Dee | as a water level follows its flow, and are taken as the flows of gauges: Limni.
            Avon,Level,Wind,Rain           | Avon Wind      | were not used: Level, Rain
            Avon,Stage,Level,Rain          | Avon Level     | like the other gauges, and are taken as the flows of gauges: Level.
            """)
    void theCellsTellALevelFromAGauge(String header, String gauges, String warning) {
        var random = new Random(1);
        var lines = new StringBuilder("date," + header);
        for (int day = 0; day < 100; day++) {
            double flow = Math.exp(random.nextGaussian());
            lines.append("~" + LocalDate.ofEpochDay(day) + "," + flow + "," + Math.sqrt(flow) + ","
                    + flow * random.nextDouble(2, 3) + "," + Math.max(0, 3 * flow - 2));
        }
        assertThat(series(lines.toString(), "q", null))
                .extracting(TimeSeries::id)
                .containsExactly(gauges.split(" "));
        assertThat(said()).contains(warning);
    }

    @Test
    void depthsOfRunoffTakeTheAreasOfTheGauges() {
        Layer gauges = layer("gauges", "id,area_km2~B,864~A,432", null);
        Layer series = layer("series", "date,A,B~,mm/d,mm/d~@1,2,3", null);
        assertThat(FlowSeries.read(series, gauges, notices, Progress.NONE).records().stream()
                        .mapToDouble(days -> days.curve().mean())
                        .toArray())
                .containsExactly(new double[] {10, 30}, within(1e-12));
        assertThat(said()).contains("with the area of each gauge").doesNotContain("stated to be");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() ->
                        FlowSeries.readDischarges(series, layer("gauges", "id~A~B", null), notices, Progress.NONE))
                .withMessageContaining("its flows are in mm/d, not in m3/s");
    }

    @Test
    void peaksAsDepthsAreRefused() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() ->
                        FloodMaxima.read(layer("maxima", "id,year,Peak flow (mm/d)~a,1990,3", null), null, notices))
                .withMessageContaining("is in mm/d, which is not converted");
    }

    @Test
    void anOddStationIsNamed() {
        series("date,A,B,C~@1,1,-2,3", "q", null);
        assertThat(notices.all()).singleElement().satisfies(notice -> {
            assertThat(notice.code()).isEqualTo(Concern.STATION_LEFT_OUT);
            assertThat(notice.ids()).containsExactly("B");
        });
    }

    @Test
    void aDaysMeanIsThatOverTimeAndNeedsTheWholeDay() {
        var lines = new StringBuilder("date,A~@1 09:00,7~@2 09:00,8");
        // A triangle of 2 hours and 120 m3/s on a base of 1 adds 5 to the day's mean, however often it is logged.
        for (int minute = 0; minute < 1440; minute += minute >= 600 && minute < 720 ? 5 : 60) {
            lines.append("~@3 %02d:%02d,%d"
                    .formatted(minute / 60, minute % 60, 1 + Math.max(0, 120 - 2 * Math.abs(minute - 660))));
        }
        for (int hour = 0; hour < 36; hour++) {
            lines.append("~@%d %02d:00,%d".formatted(4 + hour / 24, hour % 24, hour));
        }
        assertThat(series(lines.toString(), "q", null).get(0).values())
                .containsExactly(new double[] {7, 8, 6, 11.5}, within(1e-12));
        assertThat(said()).contains("were left out: A (1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Station,Area,1990,1991~a,50,1,2~b,60,,3                      | a=1990 1991 1 2; b=1991 3
            id,X1990,1990/91 (l/s)~a,1,2000                              | a=1990 1991 1 2
            year,Po,Inn_cfs~1990,1,100                                   | Po=1990 1; Inn=1990 2.832
            site,Water Year,Mean flow,Peak flow (cfs)~a,1990,1,100       | a=1990 2.832
            id,year,q_peak,valid~a,1990,1,yes~a,1991,2,no                | a=1990 1
            id,year,q_peak~a,1990,1~b,1990,2~b,1990,3~c,1990,4           | a=1990 1; b=; c=1990 4
            """)
    void readsMaxima(String lines, String expected) {
        FloodMaxima maxima = FloodMaxima.read(layer("maxima", lines, null), null, notices);
        assertThat(IntStream.range(0, maxima.ids().size())
                        .mapToObj(gauge -> {
                            AnnualPeaks peaks = maxima.records().get(gauge);
                            return brief(
                                    maxima.ids().get(gauge),
                                    DoubleStream.concat(
                                                    Arrays.stream(peaks.years()).asDoubleStream(),
                                                    Arrays.stream(peaks.peaks()))
                                            .toArray());
                        })
                        .collect(Collectors.joining("; ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Station,Lat,Long,Area~a,45,-99.9,10                                       | -99.9  | 10
            Station name,Station No.,Easting,Northing,Catchment area (ha)~Po,a,5e5,4e6,1000 | 500000 | 10
            site_no,dec_lat_va,dec_long_va,drain_area_mi2~a,45,7,10                   | 7      | 25.89988110336
            id,x,y,lat,lon,Area,area_km2~a,1,2,45,7,9,10                              | 1      | 10
            """)
    void usualNamesNeedNoMapping(String lines, double x, double area) {
        Layer layer = layer("gauges", lines, null);
        assertThat(layer.label(0)).isEqualTo("a");
        assertThat(layer.geometry(0).getCoordinate().x).isEqualTo(x);
        assertThat(layer.numbers("area_km2")).containsExactly(area);
    }

    @Test
    void theAreaOfAPolygonAndARepeatedNameAreNotTaken() {
        Layer layer = layer("gauges", "Station,AREA,WKT~a,5e5,\"POLYGON((0 0,0 1000,1000 0,0 0))\"~a,1,", null);
        assertThat(layer.has("area_km2")).isFalse();
        assertThat(layer.has("id")).isFalse();
    }
}
