#pragma once

#include <span>

#include "app/store/database.h"

namespace outcry {

/// The SQL that takes a file from each schema version to the next, starting from an empty file.
/// A step that has been released is never edited: a change is a new step.
std::span<const std::string_view> migrations();

/// Refuses, without touching it, a file that is not Outcry's, is newer or is damaged. For writing,
/// it then makes the file durable (WAL, synchronous=FULL) and migrates it in one transaction.
void prepare(const Database& database, Access access,
             std::span<const std::string_view> steps = migrations(), const Progress& progress = {});

/// Refuses a file, from its first bytes, that has tables and is not marked as Outcry's.
void refuseForeignHeader(const std::string& path, std::string_view head);

/// Whether the file is small enough for prepare() to read every page without delaying the start.
bool checkedOnOpening(const Database& database);
/// Reads every page and compares every index with its table. Returns the first fault, if any.
std::string damageIn(const Database& database, const Progress& progress = {});
/// Throws that fault. Parts of the check are long and silent, so it borrows the connection.
void checkIntegrity(const Database& database, const Progress& progress = {});

}  // namespace outcry
