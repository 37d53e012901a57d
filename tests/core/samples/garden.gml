Creator "yFiles"
Version 2.2
# A comment [
graph
[
  directed 1
  node [ id 0 label "Saison" states 4 graphics [ x -1.5E2 type "ellipse" ] ]
  node [ id 1 label "Water ]" isGroup 1 ]
  node [ id 2 label "Rain" states 3 gid 1 ]
  node [ id 3 label "Arros&#233;" gid 1 ]
  node [ id 4 label "Grass" ]
  edge [ source 0 target 2 label "é" ]
  edge [ source 0 target 3 ]
  edge [ source 2 target 4 graphics [ targetArrow "standard" ] ]
  edge [ source 4 target 3 graphics [ sourceArrow "standard" ] ]
]
