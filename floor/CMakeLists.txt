# A header in this list is a promise: it stays includable, with what it declares.
outcry_engine_library(
  floor
  HEADERS checks.h clerk.h command.h event.h exchange.h explain.h floor.h format.h listing.h
          matching.h names.h notice.h objection.h orders.h outcome.h preview.h recorded.h
          templates.h trades.h views.h widened.h words.h worklist.h
          coach/drill.h
          day/auction.h day/day.h day/opening.h day/time.h
          market/dice.h market/market.h
          par/crowd.h par/pit.h par/press.h par/visible.h
          scenario/expect.h scenario/fields.h scenario/line_reader.h scenario/parse.h
          scenario/parse_expectation.h scenario/print.h scenario/progress.h scenario/statement.h
          scenario/steps.h scenario/text.h scenario/timeline.h
  LIBRARIES Outcry::complex Boost::headers)

# The road of an order is compiled as one, so that its many small steps are inlined.
set_target_properties(outcry_floor PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(
  checker.cpp checks.cpp clerk.cpp listing.cpp matching.cpp names.cpp orders.cpp trades.cpp
  day/guards.cpp PROPERTIES UNITY_GROUP road)

# Generates a header at a path that a release installed, which includes today's.
function(outcry_forward old new)
  set(base ${PROJECT_BINARY_DIR}/forwarding)
  file(CONFIGURE OUTPUT ${base}/floor/${old} CONTENT "#pragma once\n#include \"floor/${new}\"\n")
  target_sources(outcry_floor INTERFACE FILE_SET forwarding TYPE HEADERS BASE_DIRS ${base}
                                        FILES ${base}/floor/${old})
endfunction()

outcry_forward(crowd.h par/crowd.h)
outcry_forward(par.h par/press.h)
outcry_forward(pit.h par/pit.h)
outcry_forward(visible.h par/visible.h)
outcry_forward(scenario/drill.h coach/drill.h)
outcry_forward(scenario/market/dice.h market/dice.h)
# But for market.h, these held outcry::simulation, which is private to the market.
foreach(name decks flow gate ledger makers market pricing scene voices)
  outcry_forward(scenario/market/${name}.h market/market.h)
endforeach()
