package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest extends ProbeServer {
    @Test
    void capabilitiesListTheProcessesByGetAndPost() {
        Answer byGet = client.get("/geoserver/wps?SERVICE=wps&Request=getcapabilities&AcceptVersions=2.0.0,1.0.0");
        assertThat(byGet.all("//~Process/~Identifier"))
                .hasSize(probe.getNames().size())
                .contains("probe:Slow")
                .isSorted();
        assertThat(client.post("<wps:GetCapabilities service='WPS' " + Requests.NAMESPACES + "/>")
                        .text())
                .isEqualTo(byGet.text());
    }

    @Test
    void describesSeveralOrAll() {
        String described = "//ProcessDescription/~Identifier";
        assertThat(client.ask("DescribeProcess&identifier=all").all(described))
                .hasSize(probe.getNames().size());
        String request = "<wps:DescribeProcess service='WPS' version='1.0.0' " + Requests.NAMESPACES
                + "><ows:Identifier>probe:Slow</ows:Identifier><ows:Identifier>probe:Grid</ows:Identifier></wps:DescribeProcess>";
        assertThat(client.post(request).all(described)).containsExactly("probe:Slow", "probe:Grid");
    }

    @Test
    void describesDefaultsRangesChoicesAndCounts() {
        Answer literals = client.ask("DescribeProcess&identifier=probe:Literals");
        assertThat(literals.all("//Input[~Identifier='model']//~Value")).containsExactly("EXPONENTIAL", "GAUSSIAN");
        assertThat(literals.all("//Input[~Identifier='p']/LiteralData//text()"))
                .containsExactly("xs:double", "0.0", "1.0", "0.5");
        assertThat(literals.one("//Input[~Identifier='periods']/@minOccurs")).isEqualTo("0");
        assertThat(literals.one("//Input[~Identifier='periods']/@maxOccurs")).isEqualTo("3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service=WPS                                              | MissingParameterValue: The request lacks request
            service=WMS&request=GetCapabilities                      | InvalidParameterValue: This server offers WPS, not WMS
            request=GetCapabilities&AcceptVersions=2.0.0             | VersionNegotiationFailed
            request=GetMap                                           | OperationNotSupported
            request=DescribeProcess                                  | MissingParameterValue: The request lacks identifier
            request=DescribeProcess&identifier=probe:Nope            | NoApplicableCode: Unknown process probe:Nope
            request=DescribeProcess&identifier=%3Cb%3E%01            | NoApplicableCode: Unknown process <b>\uFFFD
            request=DescribeProcess&identifier=ALL&version=2.0.0     | InvalidParameterValue: This server speaks WPS 1.0.0
            request=Execute&identifier=probe:Grid&IDENTIFIER=probe:X | InvalidParameterValue: The parameter IDENTIFIER is given twice
            request=GetExecutionStatus&executionId=1                 | InvalidParameterValue: Unknown execution id 1
            """)
    void aBadRequestGetsAnExceptionReport(String query, String expected) {
        Answer answer = client.get("/geoserver/ows?" + query);
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.refusal()).startsWith(expected);
    }
}
