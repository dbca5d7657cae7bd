<PAMDataset>
  <PAMRasterBand band="1">
    <NoDataValue>-9.99900000000000E+03</NoDataValue>
    <Offset>10</Offset>
    <Scale>0.5</Scale>
  </PAMRasterBand>
</PAMDataset>
