<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>specific-discharge</Name>
    <UserStyle>
      <Title>Specific discharge (m³/s per km²)</Title>
      <Abstract>
        Reaches, by q100 divided by area_km2. For another discharge, add env=column:q_index to the request.
      </Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>under 0.2 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>0</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>0.2</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#fdc627</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>0.2 to 0.5 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>0.2</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>0.5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#f9973f</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>0.5 to 1 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>0.5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>1</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#e66c5c</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>1 to 2 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>1</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>2</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#cc4778</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>2 to 3 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>2</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>3</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#aa2395</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>3 to 5 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>3</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#7e03a8</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>5 to 10 m³/s per km²</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>column</ogc:Literal>
                      <ogc:Literal>q100</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:PropertyName>area_km2</ogc:PropertyName>
                </ogc:Div>
                <ogc:Literal>10</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#4c02a1</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>10 m³/s per km² or more</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:Div>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:PropertyName>area_km2</ogc:PropertyName>
              </ogc:Div>
              <ogc:Literal>10</ogc:Literal>
            </ogc:PropertyIsGreaterThanOrEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#0d0887</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>no estimate</Title>
          <ElseFilter/>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#999999</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
              <CssParameter name="stroke-dasharray">2 3</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
