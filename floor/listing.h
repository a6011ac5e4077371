#pragma once

#include <map>
#include <tuple>

#include "complex/alarms.h"
#include "floor/command.h"
#include "floor/names.h"

namespace outcry {

enum class ClassId : std::uint32_t {};
enum class StrategyId : std::uint32_t {};
/// Series and strategies are named together, and numbered together in the order listed.
enum class InstrumentId : std::uint32_t {};

struct Contract {
  ClassId optionClass{};
  Date expiry{};
  Decimal strike{};
  Right right = Right::Call;
  friend std::strong_ordering operator<=>(const Contract&, const Contract&) = default;
};

struct Series {
  InstrumentId instrument{};
  Contract contract;
  std::vector<StrategyId> strategies{};  ///< Those that hold it.
};

/// The classes, series and strategies of a floor, and their books.
class Listing {
 public:
  // Each of these throws Refusal for a definition that cannot be listed.
  [[nodiscard]] ClassRules checked(const DefineClass& definition, std::size_t limit) const;
  [[nodiscard]] Contract checked(const DefineSeries& definition, std::size_t limit) const;
  [[nodiscard]] Legs checked(const DefineStrategy& definition, std::size_t limit) const;
  void add(const DefineClass& definition, std::size_t limit);
  InstrumentId add(const DefineSeries& definition, std::size_t limit);
  InstrumentId add(const DefineStrategy& definition, std::size_t limit);

  [[nodiscard]] std::optional<ClassId> findClass(std::string_view name) const;
  [[nodiscard]] std::optional<InstrumentId> find(std::string_view name) const;
  [[nodiscard]] std::optional<SeriesId> find(const Contract& contract) const;
  struct Match {
    InstrumentId strategy{};
    bool reversed = false;
  };
  /// The strategy with these legs, or with all of them reversed.
  [[nodiscard]] std::optional<Match> find(const Legs& legs) const;

  // These throw Refusal for a name that is unknown, or of the wrong kind.
  [[nodiscard]] ClassId requireClass(std::string_view name) const;
  [[nodiscard]] InstrumentId require(std::string_view name) const;
  [[nodiscard]] SeriesId requireSeries(std::string_view name) const;

  [[nodiscard]] std::size_t classCount() const { return rules_.size(); }
  [[nodiscard]] std::size_t instrumentCount() const { return instruments_.size(); }
  [[nodiscard]] std::size_t seriesCount() const { return series_.size(); }
  [[nodiscard]] std::size_t strategyCount() const { return strategies_.size(); }
  /// A class's series and strategies, in the order listed.
  [[nodiscard]] std::span<const InstrumentId> instruments(ClassId id) const {
    return members_[indexOf(id)];
  }
  /// In order of class, expiry, strike and right.
  [[nodiscard]] const std::map<Contract, SeriesId>& contracts() const { return contracts_; }

  [[nodiscard]] std::string_view name(ClassId id) const { return classNames_[indexOf(id)]; }
  [[nodiscard]] std::string_view name(InstrumentId id) const { return names_[indexOf(id)]; }
  [[nodiscard]] std::string_view name(SeriesId id) const { return name(instrument(id)); }

  [[nodiscard]] bool isStrategy(InstrumentId id) const {
    return instruments_[indexOf(id)].strategy;
  }
  [[nodiscard]] SeriesId asSeries(InstrumentId id) const {
    return SeriesId{instruments_[indexOf(id)].index};
  }
  [[nodiscard]] StrategyId asStrategy(InstrumentId id) const {
    return StrategyId{instruments_[indexOf(id)].index};
  }
  [[nodiscard]] InstrumentId instrument(SeriesId id) const { return series(id).instrument; }
  [[nodiscard]] InstrumentId instrument(StrategyId id) const { return strategies_[indexOf(id)]; }
  [[nodiscard]] ClassId classOf(InstrumentId id) const {
    return instruments_[indexOf(id)].optionClass;
  }
  [[nodiscard]] const ClassRules& rules(ClassId id) const { return rules_[indexOf(id)]; }
  [[nodiscard]] const ClassRules& rules(InstrumentId id) const { return rules(classOf(id)); }
  [[nodiscard]] const Series& series(SeriesId id) const { return series_[indexOf(id)]; }

  Books books() { return books_; }
  [[nodiscard]] ConstBooks books() const { return books_; }
  Book& book(SeriesId id) { return books_[indexOf(id)]; }
  [[nodiscard]] const Book& book(SeriesId id) const { return books_[indexOf(id)]; }
  ComplexBook& book(StrategyId id) { return complexBooks_[indexOf(id)]; }
  [[nodiscard]] const ComplexBook& book(StrategyId id) const { return complexBooks_[indexOf(id)]; }
  Depth& depth(InstrumentId id) {
    return isStrategy(id) ? book(asStrategy(id)).depth() : book(asSeries(id)).depth();
  }
  [[nodiscard]] const Depth& depth(InstrumentId id) const {
    return isStrategy(id) ? book(asStrategy(id)).depth() : book(asSeries(id)).depth();
  }
  Alarms& alarms() { return alarms_; }

 private:
  struct Instrument {
    ClassId optionClass{};
    std::uint32_t index = 0;  ///< Among the series, or among the strategies.
    bool strategy = false;
  };
  void checkNewInstrument(std::string_view name, std::size_t limit) const;

  Names classNames_;
  std::vector<ClassRules> rules_;
  std::vector<std::vector<InstrumentId>> members_;
  Names names_;
  std::vector<Instrument> instruments_;
  std::vector<Series> series_;
  std::vector<Book> books_;
  std::vector<InstrumentId> strategies_;
  std::vector<ComplexBook> complexBooks_;
  Alarms alarms_;
  std::map<Contract, SeriesId> contracts_;
  std::map<Legs, Match> byLegs_;
};

}  // namespace outcry
