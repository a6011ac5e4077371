// A connection's first message.

#include <algorithm>

#include "app/fix/counter.h"
#include "app/fix/link.h"

namespace outcry::fix {
namespace {

/// It takes as long wherever they differ.
bool isPassword(std::string_view given, std::string_view password) {
  unsigned difference = given.size() == password.size() ? 0 : 1;
  for (std::size_t i = 0; i < given.size(); ++i) {
    difference |= static_cast<unsigned char>(given[i] ^ password[i % password.size()]);
  }
  return difference == 0;
}

std::optional<std::string> formFault(const Message& logon) {
  if (logon.type() != "A") return "the first message must be a Logon";
  if (logon[56] != kOwnCompId) return cat("TargetCompID (56) must be ", kOwnCompId);
  if (auto fault = compIdFault(logon[49])) return "SenderCompID (49) will not do: " + *fault;
  if (numberIn(logon[34]).value_or(0) < 1) return "MsgSeqNum (34) must be a number from 1";
  if (!logon[98].empty() && logon[98] != "0") return "EncryptMethod (98) must be 0";
  if (const std::optional<int> seconds = numberIn(logon[108]);
      !seconds || *seconds > kLongestHeartbeat) {
    return cat("HeartBtInt (108) must be from 0 to ", kLongestHeartbeat);
  }
  if (!logon[141].empty() && logon[141] != "Y" && logon[141] != "N") {
    return "ResetSeqNumFlag (141) must be Y or N";
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> Link::logonFault(int& number) {
  if (auto fault = formFault(message_)) return fault;
  const std::string_view compId = message_[49];
  const Members& members = office_.members;
  member_ = {.compId = std::string{compId}};
  if (!members.empty()) {
    const auto listed = std::ranges::find(members, compId, &Member::compId);
    if (listed == members.end()) return cat("the CompID ", compId, " is not a member's");
    if (!listed->password.empty() && !isPassword(message_[554], listed->password)) {
      return message_[554].empty() ? "Password (554) is missing" : "the password is wrong";
    }
    member_ = *listed;
  }
  Account* account = office_.accounts_.fetch(*round_, compId);
  if (account != nullptr) {
    office_.accounts_.touch(*account);
    if (account->compId != compId) {
      return cat("the floor cannot tell ", compId, " from the client ", account->compId);
    }
    if (account->outlet != nullptr) return cat(compId, " is already logged on");
  }
  std::optional<std::string> why = office_.whyShut(*round_);
  // The client's engine counts the Logout, and would take the next report for a repeat.
  if (why && account != nullptr) number = account->numbers.out++;
  return why;
}

void Link::logOn() {
  int number = 1;
  if (const std::optional<std::string> fault = logonFault(number)) {
    refuse(*fault, message_[49], number);
    return;
  }
  Accounts& accounts = office_.accounts_;
  account_ = accounts.find(member_.compId);
  if (account_ == nullptr) account_ = &accounts.add({.compId = member_.compId});
  accounts.touch(*account_);
  peer_.compId = member_.compId;
  peer_.since = QDateTime::currentDateTime();
  layer_ = std::make_unique<SessionLayer>(std::string{kOwnCompId}, member_.compId,
                                          account_->numbers, static_cast<Owner&>(*this));
  SessionLayer::Arrival logon{.type = "A", .number = numberIn(message_[34]).value_or(0)};
  logon.anyNumber = message_[141] == "Y";
  logon.body = {{108, cat(numberIn(message_[108]).value_or(0))},
                {141, logon.anyNumber ? "Y" : "N"}};
  layer_->receive(logon);
  if (!layer_->loggedOn()) return;
  remark(cat(who(), " logged on from ", peer_.from.text()));
  account_->outlet = this;
  account_->owed = true;
  Counter{*round_, accounts, office_.blotter_, *account_}.arrive(member_);
}

void Link::refuse(const std::string& why, std::string_view compId, int number) {
  over_ = true;
  if (why.empty()) return;
  remark(cat(who(), " was refused: ", why));
  const std::string_view to = compIdFault(compId) ? "UNKNOWN" : compId;
  transmit(compose("5", kOwnCompId, to, number, cat("58=", why, kSoh)));
}

}  // namespace outcry::fix
