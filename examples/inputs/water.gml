graph [
  directed 0
  node [ id 0 label "Reservoir" ]
  node [ id 1 label "Pump house" ]
  node [ id 2 label "Old town" ]
  node [ id 3 label "M&#252;hlbach" ]
  node [ id 4 label "Hospital" ]
  edge [ id "intake" source 0 target 1 failure 0.01 capacity 1200 length_km 2.5 directed 1 ]
  edge [ id "north" source 1 target 2 failure 0.05 capacity 800 length_km 4.2 ]
  edge [ id "south" source 1 target 3 failure 0.02 capacity 600 length_km 6.75 ]
  edge [ id "cross" source 2 target 3 failure 0.1 capacity 250 length_km 1.8 ]
  edge [ id "hill" source 2 target 4 failure 0.04 capacity 500 length_km 3.1 ]
  edge [ id "valley" source 3 target 4 failure 0.03 capacity 450 length_km 5.4 ]
]
