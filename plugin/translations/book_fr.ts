<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated. -->
<TS version="2.1" language="fr" sourcelanguage="en">
<context>
  <name>book</name>
  <message><source>%1 at %2</source><translation>%1 au %2</translation></message>
  <message><source>%1 at %2 to %3</source><translation>%1 du %2 au %3</translation></message>
  <message><source>%1, then page %2</source><translation>%1, puis page %2</translation></message>
  <message><source>%1, then pages %2</source><translation>%1, puis pages %2</translation></message>
  <message><source>%1; again %2</source><translation>%1 ; de nouveau %2</translation></message>
  <message numerus="yes"><source>%n page(s)</source><translation><numerusform>%n page</numerusform><numerusform>%n pages</numerusform></translation></message>
  <message><source>4 C3 means page 4, square C3.</source><translation>4 C3 signifie page 4, carré C3.</translation></message>
  <message><source>Branch, from %1</source><translation>Variante, dès %1</translation></message>
  <message><source>Continued from page %1</source><translation>Suite de la page %1</translation></message>
  <message><source>Continues on page %1</source><translation>Suite page %1</translation></message>
  <message><source>Detail %1</source><translation>Détail %1</translation></message>
  <message><source>End, %1</source><translation>Arrivée, %1</translation></message>
  <message><source>Index</source><translation>Index</translation></message>
  <message><source>Legend</source><translation>Légende</translation></message>
  <message><source>Map book</source><translation>Atlas</translation></message>
  <message><source>Match line: page %1</source><translation>Raccord : page %1</translation></message>
  <message><source>Next: %1</source><translation>Suivante : %1</translation></message>
  <message><source>Other</source><translation>Autres</translation></message>
  <message><source>Overview</source><translation>Tableau d’assemblage</translation></message>
  <message><source>Page %1</source><translation>Page %1</translation></message>
  <message><source>Previous: %1</source><translation>Précédente : %1</translation></message>
  <message><source>Start</source><translation>Départ</translation></message>
  <message><source>route enters at %1</source><translation>entrée du tracé à %1</translation></message>
  <message><source>route leaves at %1</source><translation>sortie du tracé à %1</translation></message>
</context>
</TS>
