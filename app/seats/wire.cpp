#include "app/seats/wire.h"

#include <QDataStream>
#include <QIODevice>

namespace outcry::seats::wire {
namespace {

template <class Value, class Kind>
concept Is = std::same_as<std::remove_const_t<Value>, Kind>;

// Each message's fields, once for both directions.

auto fields(Is<Rules> auto& m) { return std::tie(m.rules); }
auto fields(Is<Hello> auto& m) { return std::tie(m.name, m.terminal, m.steps, m.journal); }
auto fields(Is<Ack> auto& m) { return std::tie(m.bytes, m.seated); }
auto fields(Is<Request> auto& m) { return std::tie(m.number, m.stamp, m.line, m.promise, m.steer); }
auto fields(Is<Leave> auto& /*m*/) { return std::tuple{}; }
auto fields(Is<Farewell> auto& m) { return std::tie(m.ending, m.why); }
auto fields(Is<Welcome> auto& m) { return std::tie(m.role, m.afresh, m.steps, m.number, m.step); }
auto fields(Is<Clear> auto& /*m*/) { return std::tuple{}; }
auto fields(Is<Lines> auto& m) {
  return std::tie(m.first, m.steps, m.text, m.before, m.after, m.witnessed, m.outcomes);
}
auto fields(Is<Beat> auto& m) {
  return std::tie(m.stamp, m.position, m.now.value, m.live, m.paused);
}
auto fields(Is<Audit> auto& m) { return std::tie(m.floor); }
auto fields(Is<Room> auto& m) { return std::tie(m.title, m.trouble, m.roster); }
auto fields(Is<Answer> auto& m) { return std::tie(m.number, m.refusal, m.step, m.rejection); }
auto fields(Is<Promise> auto& m) { return std::tie(m.sight, m.open.value, m.lots); }
auto fields(Is<Lot> auto& m) { return std::tie(m.qty, m.price.value); }
auto fields(Is<Steer> auto& m) { return std::tie(m.kind, m.name, m.position); }
auto fields(Is<Person> auto& m) { return std::tie(m.name, m.role, m.presence); }
auto fields(Is<Rejected> auto& m) { return std::tie(m.reason, m.why, m.owed.value); }

// Whether a value that was read is one that could have been written.

constexpr bool sound(const auto& /*value*/) { return true; }
bool sound(Role role) { return std::ranges::count(kRoles, role) != 0; }
bool sound(Ending ending) { return ending <= Ending::Diverged; }
bool sound(Presence presence) { return presence <= Presence::Dropped; }
bool sound(Sight sight) { return sight <= Sight::XRay; }
bool sound(Steer::Kind kind) { return kind <= Steer::Kind::AskCrowd; }
bool sound(Rejection reason) { return indexOf(reason) < kWords<Rejection>.size(); }
bool sound(const Lot& lot) { return lot.qty >= 0 && lot.qty <= kMaxQuantity.value; }
bool sound(const Request& request) { return request.number > 0; }
bool sound(const Lines& lines) { return lines.first > 0 && lines.text.ends_with('\n'); }

template <class Value>
concept Plain = std::integral<Value> || std::is_enum_v<Value>;

template <class Value>
using Bits = typename QIntegerForSizeof<Value>::Unsigned;

class Writer {
 public:
  explicit Writer(QByteArray& bytes) : stream_(&bytes, QIODevice::WriteOnly) {}

  template <Plain Value>
  void put(const Value& value) {
    stream_ << static_cast<Bits<Value>>(value);
  }
  void put(const std::string& text) {
    put(static_cast<quint32>(text.size()));
    stream_.writeRawData(text.data(), static_cast<int>(text.size()));
  }
  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) put(*value);
  }
  template <class Value>
  void put(const std::vector<Value>& values) {
    put(static_cast<quint32>(values.size()));
    for (const Value& value : values) put(value);
  }
  template <class Value>
  void put(const Value& value) {
    std::apply([&](const auto&... field) { (put(field), ...); }, fields(value));
  }

 private:
  QDataStream stream_;
};

class Reader {
 public:
  explicit Reader(const QByteArray& bytes) : stream_(bytes) {}

  template <Plain Value>
  void get(Value& value) {
    Bits<Value> bits = 0;
    stream_ >> bits;
    value = static_cast<Value>(bits);
    require(stream_.status() == QDataStream::Ok && static_cast<Bits<Value>>(value) == bits &&
            sound(value));
  }
  void get(std::string& text) {
    text.resize(count());
    stream_.readRawData(text.data(), static_cast<int>(text.size()));
  }
  template <class Value>
  void get(std::optional<Value>& value) {
    bool present = false;
    get(present);
    if (present) get(value.emplace(Value{}));
  }
  template <class Value>
  void get(std::vector<Value>& values) {
    for (std::size_t left = count(); left != 0; --left) get(values.emplace_back());
  }
  template <class Value>
  void get(Value& value) {
    std::apply([&](auto&... field) { (get(field), ...); }, fields(value));
    require(sound(value));
  }

  template <class... Kinds>
  void whole(std::variant<Kinds...>& message) {
    quint8 kind = 0;
    get(kind);
    require(kind < sizeof...(Kinds));
    message = std::array{std::variant<Kinds...>{Kinds{}}...}.at(kind);
    std::visit([&](auto& each) { get(each); }, message);
    require(stream_.atEnd());
  }

 private:
  static void require(bool holds) {
    if (!holds) throw Malformed{"a message could not be read"};
  }
  /// Of things that each take a byte at least.
  std::size_t count() {
    quint32 number = 0;
    get(number);
    require(number <= stream_.device()->bytesAvailable());
    return number;
  }

  QDataStream stream_;
};

template <class Message>
QByteArray write(const Message& message) {
  QByteArray bytes;
  Writer writer{bytes};
  writer.put(static_cast<quint8>(message.index()));
  std::visit([&](const auto& each) { writer.put(each); }, message);
  return bytes;
}

template <class Message>
Message read(const QByteArray& bytes) {
  Message message;
  Reader{bytes}.whole(message);
  return message;
}

}  // namespace

QByteArray encode(const ToHost& message) { return write(message); }
QByteArray encode(const ToSeat& message) { return write(message); }
ToHost readAtHost(const QByteArray& bytes) { return read<ToHost>(bytes); }
ToSeat readAtSeat(const QByteArray& bytes) { return read<ToSeat>(bytes); }

}  // namespace outcry::seats::wire
