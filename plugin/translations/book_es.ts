<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated. -->
<TS version="2.1" language="es" sourcelanguage="en">
<context>
  <name>book</name>
  <message><source>%1 at %2</source><translation>%1 a escala %2</translation></message>
  <message><source>%1 at %2 to %3</source><translation>%1 a escalas de %2 a %3</translation></message>
  <message><source>%1, then page %2</source><translation>%1, luego página %2</translation></message>
  <message><source>%1, then pages %2</source><translation>%1, luego páginas %2</translation></message>
  <message><source>%1; again %2</source><translation>%1; de nuevo %2</translation></message>
  <message numerus="yes"><source>%n page(s)</source><translation><numerusform>%n página</numerusform><numerusform>%n páginas</numerusform></translation></message>
  <message><source>4 C3 means page 4, square C3.</source><translation>4 C3 significa página 4, cuadrícula C3.</translation></message>
  <message><source>Branch, from %1</source><translation>Ramal, desde %1</translation></message>
  <message><source>Continued from page %1</source><translation>Viene de la página %1</translation></message>
  <message><source>Continues on page %1</source><translation>Sigue en la página %1</translation></message>
  <message><source>Detail %1</source><translation>Detalle %1</translation></message>
  <message><source>End, %1</source><translation>Fin, %1</translation></message>
  <message><source>Index</source><translation>Índice</translation></message>
  <message><source>Legend</source><translation>Leyenda</translation></message>
  <message><source>Map book</source><translation>Atlas</translation></message>
  <message><source>Match line: page %1</source><translation>Empalme: página %1</translation></message>
  <message><source>Next: %1</source><translation>Siguiente: %1</translation></message>
  <message><source>Other</source><translation>Otros</translation></message>
  <message><source>Overview</source><translation>Mapa guía</translation></message>
  <message><source>Page %1</source><translation>Página %1</translation></message>
  <message><source>Previous: %1</source><translation>Anterior: %1</translation></message>
  <message><source>Start</source><translation>Inicio</translation></message>
  <message><source>route enters at %1</source><translation>la ruta entra en %1</translation></message>
  <message><source>route leaves at %1</source><translation>la ruta sale en %1</translation></message>
</context>
</TS>
