<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated. -->
<TS version="2.1" language="de" sourcelanguage="en">
<context>
  <name>book</name>
  <message><source>%1 at %2</source><translation>%1 im Maßstab %2</translation></message>
  <message><source>%1 at %2 to %3</source><translation>%1 im Maßstab %2 bis %3</translation></message>
  <message><source>%1, then page %2</source><translation>%1, dann Seite %2</translation></message>
  <message><source>%1, then pages %2</source><translation>%1, dann Seiten %2</translation></message>
  <message><source>%1; again %2</source><translation>%1; erneut %2</translation></message>
  <message numerus="yes"><source>%n page(s)</source><translation><numerusform>%n Seite</numerusform><numerusform>%n Seiten</numerusform></translation></message>
  <message><source>4 C3 means page 4, square C3.</source><translation>4 C3 bedeutet Seite 4, Feld C3.</translation></message>
  <message><source>Branch, from %1</source><translation>Abzweig, ab %1</translation></message>
  <message><source>Continued from page %1</source><translation>Fortsetzung von Seite %1</translation></message>
  <message><source>Continues on page %1</source><translation>Weiter auf Seite %1</translation></message>
  <message><source>Detail %1</source><translation>Ausschnitt %1</translation></message>
  <message><source>End, %1</source><translation>Ziel, %1</translation></message>
  <message><source>Index</source><translation>Register</translation></message>
  <message><source>Legend</source><translation>Legende</translation></message>
  <message><source>Map book</source><translation>Kartenbuch</translation></message>
  <message><source>Match line: page %1</source><translation>Anschluss: Seite %1</translation></message>
  <message><source>Next: %1</source><translation>Weiter: %1</translation></message>
  <message><source>Other</source><translation>Sonstige</translation></message>
  <message><source>Overview</source><translation>Übersicht</translation></message>
  <message><source>Page %1</source><translation>Seite %1</translation></message>
  <message><source>Previous: %1</source><translation>Zurück: %1</translation></message>
  <message><source>Start</source><translation>Start</translation></message>
  <message><source>route enters at %1</source><translation>Route kommt bei %1</translation></message>
  <message><source>route leaves at %1</source><translation>Route wechselt bei %1</translation></message>
</context>
</TS>
