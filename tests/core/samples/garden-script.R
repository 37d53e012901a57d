library(bnlearn)
garden <- model2network("[Saison][Rain|Saison][Arrosé|Saison][Grass|Rain]")
garden <- set.arc(garden, from = "Arrosé", to = "Grass")
