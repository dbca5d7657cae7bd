// The page loads this library with a script element, as it does Leaflet.
declare const GeoTIFF: typeof import('geotiff');
