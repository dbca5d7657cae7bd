<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>flood</Name>
    <UserStyle>
      <Title>Flood (m³/s)</Title>
      <Abstract>
        Reaches of FloodMap, by q100. For another column, such as q10 or estimate, add env=column:q10 to the
        request. A pale band marks the flag cut_by_edge: that flood may be far too low.
      </Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>basin meets the edge of the DEM</Title>
          <ogc:Filter>
            <ogc:PropertyIsLike wildCard="*" singleChar="." escape="!">
              <ogc:PropertyName>flags</ogc:PropertyName>
              <ogc:Literal>*cut_by_edge*</ogc:Literal>
            </ogc:PropertyIsLike>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#fdd0a2</CssParameter>
              <CssParameter name="stroke-width">9</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>under 10 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>0</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>10</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#9bd93c</CssParameter>
              <CssParameter name="stroke-width">1.2</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>10 to 30 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>10</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>30</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#48c16e</CssParameter>
              <CssParameter name="stroke-width">1.7</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>30 to 100 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>30</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>100</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#1fa188</CssParameter>
              <CssParameter name="stroke-width">2.4</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>100 to 300 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>100</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>300</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#277e8e</CssParameter>
              <CssParameter name="stroke-width">3.2</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>300 to 1000 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>300</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>1000</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#375b8d</CssParameter>
              <CssParameter name="stroke-width">4.2</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>1000 to 3000 m³/s</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>1000</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
                <ogc:Literal>3000</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#46327e</CssParameter>
              <CssParameter name="stroke-width">5.4</CssParameter>
              <CssParameter name="stroke-linecap">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>3000 m³/s or more</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:Function name="property">
                <ogc:Function name="env">
                  <ogc:Literal>column</ogc:Literal>
                  <ogc:Literal>q100</ogc:Literal>
                </ogc:Function>
              </ogc:Function>
              <ogc:Literal>3000</ogc:Literal>
            </ogc:PropertyIsGreaterThanOrEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#440154</CssParameter>
              <CssParameter name="stroke-width">6.8</CssParameter>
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
      <FeatureTypeStyle>
        <Rule>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThan>
              <ogc:Function name="property">
                <ogc:Function name="env">
                  <ogc:Literal>column</ogc:Literal>
                  <ogc:Literal>q100</ogc:Literal>
                </ogc:Function>
              </ogc:Function>
              <ogc:Literal>0</ogc:Literal>
            </ogc:PropertyIsGreaterThan>
          </ogc:Filter>
          <MaxScaleDenominator>150000</MaxScaleDenominator>
          <TextSymbolizer>
            <Label>
              <ogc:Function name="numberFormat">
                <ogc:Function name="if_then_else">
                  <ogc:Function name="lessThan">
                    <ogc:Function name="property">
                      <ogc:Function name="env">
                        <ogc:Literal>column</ogc:Literal>
                        <ogc:Literal>q100</ogc:Literal>
                      </ogc:Function>
                    </ogc:Function>
                    <ogc:Literal>10</ogc:Literal>
                  </ogc:Function>
                  <ogc:Literal>0.0</ogc:Literal>
                  <ogc:Literal>0</ogc:Literal>
                </ogc:Function>
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>column</ogc:Literal>
                    <ogc:Literal>q100</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
              </ogc:Function>
            </Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">11</CssParameter>
            </Font>
            <LabelPlacement>
              <LinePlacement><PerpendicularOffset>9</PerpendicularOffset></LinePlacement>
            </LabelPlacement>
            <Halo>
              <Radius>1.5</Radius>
              <Fill><CssParameter name="fill">#ffffff</CssParameter></Fill>
            </Halo>
            <Fill><CssParameter name="fill">#222222</CssParameter></Fill>
            <VendorOption name="spaceAround">6</VendorOption>
          </TextSymbolizer>
        </Rule>
        <VendorOption name="inclusion">mapOnly</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
