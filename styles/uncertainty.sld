<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>uncertainty</Name>
    <UserStyle>
      <Title>Uncertainty (upper bound ÷ lower bound)</Title>
      <Abstract>
        Reaches, by q100_hi divided by q100_lo. For other bounds, add env=lower:lower;upper:upper to the request.
      </Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>upper ÷ lower: under 1.25</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>0</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>1.25</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#fbba1f</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 1.25 to 1.5</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>1.25</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>1.5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#f67e14</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 1.5 to 2</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>1.5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>2</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#da4e3c</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 2 to 2.5</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>2</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>2.5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#b0315b</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 2.5 to 3</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>2.5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>3</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#7d1e6d</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 3 to 5</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>3</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Div>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>upper</ogc:Literal>
                      <ogc:Literal>q100_hi</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                  <ogc:Function name="property">
                    <ogc:Function name="env">
                      <ogc:Literal>lower</ogc:Literal>
                      <ogc:Literal>q100_lo</ogc:Literal>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Div>
                <ogc:Literal>5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#4c0c6b</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>upper ÷ lower: 5 or more</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:Div>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>upper</ogc:Literal>
                    <ogc:Literal>q100_hi</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>lower</ogc:Literal>
                    <ogc:Literal>q100_lo</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
              </ogc:Div>
              <ogc:Literal>5</ogc:Literal>
            </ogc:PropertyIsGreaterThanOrEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#160b39</CssParameter>
              <CssParameter name="stroke-width">2.5</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>no interval above 0</Title>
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
