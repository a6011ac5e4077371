#include <QTest>

#include "tests/app/import/importing.h"

using namespace outcry;
using namespace samples;

namespace {

/// What a row of the table below may be given, as on the command line.
ImportOptions optionsFrom(const QString& words) {
  ImportOptions options;
  for (const QString& word : words.split(" --", Qt::SkipEmptyParts)) {
    const QString name = word.section(' ', 0, 0).remove("--");
    const std::string value = word.section(' ', 1).toStdString();
    if (name == "columns") options.columns = readColumnChoices(value);
    if (name == "root") options.root = value;
    if (name == "expiry") options.expiry = readDate(value);
    if (name == "date") options.date = readDate(value);
    if (name == "right") options.right = fromWord<Right>(value);
    if (name == "dates") {
      options.dateOrder = value == "day-first" ? DateOrder::DayFirst : DateOrder::MonthFirst;
    }
    if (name == "strikes") options.strikes = static_cast<StrikeUnit>(value == "thousandths");
    if (name == "name") options.fileName = value;
  }
  return options;
}

/// A header, and `row` once for each line of `values`, which stand for the `keys`.
QString table(const QString& header, const QString& row, const QString& keys,
              const QStringList& values) {
  QString text = header + '\n';
  for (const QString& line : values) {
    QString filled = row;
    for (int i = 0; const QString& key : keys.split(' ')) {
      filled.replace('{' + key + '}', line.split(' ').at(i++));
    }
    text += filled + '\n';
  }
  return text;
}

/// A row for each of the four contracts in kListing.
QString eachContract(const QString& header, const QString& row) {
  return table(
      header, row, "occ iso us ymd mdy day k k1000 r right b a unix i is",
      {"ZED270205C00097500 2027-02-05 02/05/2027 270205 020527 05 97.5 97500 C call 4.1 4.25 "
       "1801785600 0 True",
       "ZED270205P00097500 2027-02-05 02/05/2027 270205 020527 05 97.5 97500 P put 0 0.41 "
       "1801785600 1 False",
       "ZED270219C00105000 2027-02-19 02/19/2027 270219 021927 19 105 105000 C call 1.07 1.12 "
       "1802995200 2 True",
       "ZED270219P00105000 2027-02-19 02/19/2027 270219 021927 19 105 105000 P put 4.8 5 "
       "1802995200 3 False"});
}

/// A row for each of its two strikes.
QString eachStrike(const QString& header, const QString& row) {
  return table(header, row, "call put iso day k cb ca pb pa",
               {"ZED270205C00097500 ZED270205P00097500 2027-02-05 05 97.5 4.1 4.25 0 0.41",
                "ZED270219C00105000 ZED270219P00105000 2027-02-19 19 105 1.07 1.12 4.8 5"});
}

const QString kPlain = eachContract("root,expiry,strike,type,bid,ask", "ZED,{iso},{k},{r},{b},{a}");

const QString kBlocks = eachStrike(
    "Stock quote and option quote for ZED on 1/5/27 00:30:11\n\nUNDERLYING\n"
    "LAST,LX,BID,BX,ASK,AX,Size\n101.2,P,101.19,P,101.21,C,3 x 6\n\n"
    "Yield,Ex Div.Date,Beta\n1%,12/15/26,1",
    "\n{day} FEB 27  (32)  100 (Weeklys)\n,,Mark,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Mark,,\n"
    ",,<empty>,{cb},C,{ca},P,{day} FEB 27,{k},{pb},P,{pa},C,1,,");

void shape(const char* name, const QString& text, const char* date = "", const char* options = "",
           const char* sizes = "") {
  QTest::newRow(name) << text << date << options << sizes;
}

void oneContractARow() {
  constexpr const char* kDay = "2027-01-04";
  shape("plain", kPlain);
  shape(
      "yfinance",
      eachContract(",contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,inTheMoney,contractSize",
                   "{i},{occ},2027-01-04 19:5{i}:00+00:00,{k},9,{b},{a},True,REGULAR"),
      kDay);
  shape("a title older than the last trade",
        eachContract("Template updated 2026-03-01\nOption,Last Trade,Bid,Ask",
                     "{occ},2027-01-04,{b},{a}"),
        kDay);
  shape("yahooquery",
        eachContract("symbol,expiration,optionType,contractSymbol,strike,currency,bid,ask",
                     "zed,{iso},{right}s,{occ},{k},USD,{b},{a}"));
  shape("historicaloptiondata",
        eachContract("underlying,underlying_last, exchange,optionroot,type,expiration,quotedate,"
                     "strike,bid,ask",
                     "ZED,101,W,{occ},{right},{us},01/04/2027,{k},{b},{a}"),
        kDay);
  shape("Interactive Brokers",
        eachContract("conid,symbol,right,month,strike,maturityDate,bid,ask,delta",
                     "1234567{i},ZED,{r},FEB27,{k},20{ymd},{b},{a},"));
  shape("ib_insync",
        eachContract("symbol,lastTradeDateOrContractMonth,strike,right,bid,bidSize,ask,askSize",
                     "ZED,20{ymd},{k},{r},{b},7.0,{a},9.0")
            .replace(",0,", ",-1.0,"),
        "", "", "7 9");
  shape("Tradier",
        eachContract("symbol,description,exch,type,bid,ask,underlying,strike,trade_date,bidsize,"
                     "bidexch,bid_date,asksize,askexch,expiration_date,expiration_type,option_type,"
                     "root_symbol",
                     "{occ},ZED Feb {day} 2027 ${k} {right},Z,option,{b},{a},ZED,{k},0,7,C,"
                     "1799096400000,9,P,{iso},weeklys,{right},ZED"),
        kDay, "", "7 9");
  shape("Polygon",
        eachContract("details.contract_type,details.expiration_date,details.strike_price,"
                     "details.ticker,last_quote.ask,last_quote.ask_size,last_quote.bid,"
                     "last_quote.bid_size,last_quote.last_updated,underlying_asset.ticker",
                     "{right},{iso},{k},O:{occ},{a},9,{b},7,1799096400000000000,ZED"),
        kDay, "", "7 9");
  shape("Alpha Vantage",
        eachContract("contractID,symbol,expiration,strike,type,mark,bid,bid_size,ask,ask_size,date",
                     "{occ},ZED,{iso},{k},{right},1,{b},7,{a},9,2027-01-04"),
        kDay, "", "7 9");
  shape("OpenBB",
        eachContract("underlying_symbol,underlying_price,contract_symbol,expiration,dte,strike,"
                     "option_type,bid,ask",
                     "ZED,101,{occ},{iso},32,{k},{right},{b},{a}"),
        kDay);
  shape("OptionMetrics",
        eachContract("secid,date,symbol,exdate,last_date,cp_flag,strike_price,best_bid,best_offer",
                     "1,20270104,ZED {ymd}{r}{k1000},20{ymd},20261230,{r},{k1000},{b},{a}"),
        kDay);
  shape("OptionMetrics, no symbol",
        eachContract("date,exdate,cp_flag,strike_price,best_bid,best_offer,ticker",
                     "04JAN2027,{day}FEB2027,{r},{k1000},{b},{a},ZED"),
        kDay);
  shape("Schwab",
        eachContract("putCall,symbol,description,bid,ask,bidAskSize,strikePrice,expirationDate",
                     "{right},ZED   {ymd}{r}00{k1000},ZED {us} {k} {r},{b},{a},7X9,{k},"
                     "{iso}T21:00:00.000+00:00")
            .replace("0097500", "00097500"),
        "", "", "7 9");
  shape("Barchart",
        eachContract("Strike,Moneyness,Bid,Mid,Ask,%Change,\"Open Int\",Type,Time",
                     "{k},+1%,{b},1,{a},unch,\"1,200\",{right},15:59 ET")
                .replace("105,+1%,1.07", "Expiration: 2027-02-19\n105,+1%,1.07") +
            "\"Downloaded from a site as of 01-04-2027 04:10pm CST\"\n",
        kDay, "--root ZED --expiry 2027-02-05 --dates month-first");
  shape("the underlying's own quote",
        eachContract("Stock Bid,Stock Ask,Ticker,Exp. Date,K,C/P,Bid ($),Offer ($),Bid IV,undBid",
                     "101,102,ZED,{unix},{k},{r},{b},{a},0.2,101"));
  shape("option's quote named",
        eachContract("bid,ask,sym,maturity,STRIKEPX,is_call,opt_bid,opt_ask",
                     "101,102,ZED,{ymd},{k},{is},{b},{a}"));
  shape("thousandths, by option",
        eachContract("root,exp,strike,right,bid,ask", "ZED,{iso},{k1000},{r},{b},{a}"), "",
        "--strikes thousandths");
  shape("two days",
        eachContract("Symbol,Date,Bid,Ask", "{occ},2027-01-04,{b},{a}\n{occ},2026-12-31,8,9"),
        kDay);
  shape("one day of two",
        eachContract("Symbol,Date,Bid,Ask", "{occ},2027-01-05,8,9\n{occ},2027-01-04,{b},{a}"), kDay,
        "--date 2027-01-04");
  shape("one cell for both", eachContract("Option,Bid/Ask,Size", "{occ},{b} / {a},7 x 9"), "", "",
        "7 9");
  shape("sizes beside", eachContract("Option,Size,Bid,Ask,Size", "{occ},7,{b},{a},9"), "", "",
        "7 9");
  shape("numbered with #", eachContract("#,Option,Bid,Ask", "{i},{occ},{b},{a}"));
  shape("renamed", eachContract("Was;Wann;Wo;Art;Geld;Brief", "ZED;{iso};{k};{right};{b};{a}"), "",
        "--columns root=was,expiry=Wann,strike=3,bid=Geld,offer=Brief");
  shape("no header", eachContract("", "{occ},9,{b},{a}"), "", "--columns bid=3,ask=4");
  shape("quantmod", eachContract(R"("","Strike","Last","Bid","Ask")",
                                 R"("Feb.05.2027.calls.{occ}",{k},1,{b},{a})"));
  shape("R's row names", eachContract("Strike Last Bid Ask", "{occ} {k} 1 {b} {a}"));
  shape("printed by pandas", eachContract("       Contract Name  Last Price   Bid   Ask",
                                          "{i}  {occ}    9.0   {b}  {a}"));
  shape("Markdown", eachContract("| Option | Bid | Ask |\n|:--|--:|--:|", "| {occ} | {b} | {a} |"));
  shape("a page with two tables",
        eachContract(
            "Zed Works (ZED)\nSymbol\tLast\tBid\tAsk\nZED\t101\t101.19\t101.21",
            "{right}s\nIn The Money\nContract Name\tLast Trade Date (EST)\tStrike\tBid\tAsk\n"
            "{occ}\t1/4/2027 3:59 PM\t{k}\t{b}\t{a}")
            .replace("Bid\tAsk\nZED270219P00105000\t1/4/2027 3:59 PM\t105\t4.8\t5",
                     "Ask\tBid\nZED270219P00105000\t12/30/2026 3:59 PM\t105\t5\t4.8"),
        kDay);
  shape("a block for each expiry and right",
        eachContract("ZED option chain",
                     "{right}s for Feb {day}, 2027\nStrike,Bid,Ask\n{k},{b},{a}"));
  for (const char* symbol :
       {".ZED{ymd}{r}{k}", "-ZED{ymd}{r}{k}", "ZED {ymd}{r}{k}", "ZED_{mdy}{r}{k}",
        "ZED {us} {k} {r}", "ZED Feb {day} '27 ${k} {right}", "ZED {day}FEB27 {k} {r}",
        "ZED US {us} {r}{k} Equity", "ZED|20{ymd}|{k}{r}",
        "ZX (ZED) Feb{day}'27 {k} {right} @CBOE"}) {
    shape(symbol, eachContract("What,Bid,Ask", symbol + QString{",{b},{a}"}));
  }
}

void sideBySide() {
  constexpr const char* kDay = "2027-01-04";
  shape("thinkorswim", kBlocks, kDay);
  shape("ORATS",
        eachStrike(
            "ticker,stkPx,expirDate,strike,cBidPx,cValue,cAskPx,pBidPx,pAskPx,cBidIv,trade_date",
            "ZED,101,{iso},{k},{cb},1,{ca},{pb},{pa},0.2,2027-01-04"),
        kDay);
  shape("OptionsDX",
        eachStrike(
            "[QUOTE_UNIXTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], "
            "[C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [P_SIZE], [STRIKE_DISTANCE]",
            "1799096400, 2027-01-04, 101, {iso}, 32, 7 x 9, {cb}, {ca}, {k}, {pb}, {pa}, 7 x 9, 3"),
        kDay, "--root ZED", "7 9");
  shape("Nasdaq",
        eachStrike("Calls\tPuts\nExp. Date\tLast\tBid\tAsk\tStrike\tLast\tBid\tAsk",
                   "February {day}, 2027\nFeb {day}\t--\t{cb}\t{ca}\t{k}\t--\t{pb}\t{pa}"),
        "", "--root ZED");
  shape("Nasdaq's API",
        eachStrike("expirygroup,expiryDate,c_Bid,c_Ask,strike,p_Bid,p_Ask",
                   "\"February {day}, 2027\",,,,,,\n,Feb {day},{cb},{ca},{k},{pb},{pa}"),
        "", "--root ZED");
  shape("Nasdaq's old page",
        eachStrike("Calls\tBid\tAsk\tRoot\tStrike\tPuts\tBid\tAsk",
                   "Feb {day}, 2027\t{cb}\t{ca}\tZED\t{k}\tFeb {day}, 2027\t{pb}\t{pa}"));
  shape("a type in each half", eachStrike("Symbol,Expires,Type,Bid,Ask,Strike,Type,Bid,Ask",
                                          "ZED,{iso},Put,{pb},{pa},{k},Call,{cb},{ca}"));
  shape("merged by pandas",
        eachStrike("contractSymbol_x,strike,bid_x,ask_x,contractSymbol_y,bid_y,ask_y",
                   "{call},{k},{cb},{ca},{put},{pb},{pa}"));
  shape("puts on the left",
        eachStrike("Expiry,Bid,Ask,Strike,Bid,Ask", "{iso},{pb},{pa},{k},{cb},{ca}"), "",
        "--root ZED");
  shape("a broker's groups",
        eachStrike("Symbol: ZED\nCALLS,,,PUTS\nBid (Call),Ask (Call),Strike Price,Put Bid,Put Ask",
                   "Feb {day} '27 (32 days)\n{cb},{ca},{k},{pb},{pa}"),
        kDay);
  shape("numbered halves", eachStrike("a,b,c,d,e,f", "{iso},{k},{cb},{ca},{pb},{pa}"), "",
        "--root ZED --columns expiry=1,strike=2,call-bid=3,call-ask=4,put-bid=5,put-ask=6");
}

}  // namespace

/// Made-up chains in the shapes that vendors, brokers and scripts write.
class VendorsTest : public QObject {
  Q_OBJECT

 private slots:
  void everyShapeGivesTheSameChain_data() {
    for (const char* column : {"text", "date", "options", "sizes"}) {
      QTest::addColumn<QString>(column);
    }
    oneContractARow();
    sideBySide();
  }
  void everyShapeGivesTheSameChain() {
    QFETCH(const QString, text);
    QFETCH(const QString, date);
    QFETCH(const QString, options);
    QFETCH(const QString, sizes);
    try {
      const ImportedChain chain = imported(text, optionsFrom(options));
      QVERIFY2(linesOf(chain, "class|series|away") == kListing, chain.scenario.c_str());
      QCOMPARE(linesOf(chain, "date").section(' ', 1), date);
      QVERIFY(linesOf(chain, "#").contains("used the columns "));
      QCOMPARE(linesOf(chain, "quote").contains(" 7@4.10 9@4.25"), !sizes.isEmpty());
      QVERIFY(runsIntact(chain));
      QVERIFY(options.contains("--columns") || looksLikeChain(text.toStdString()));
    } catch (const ParseError& error) {
      QFAIL(error.what());
    }
  }

  void theNoticeNamesTheColumnsAsTheOptionDoes() {
    const QString columns =
        "expiry=Exp, strike=Strike, call-bid=4, call-ask=6, put-bid=10, put-ask=12";
    const ImportedChain chain = imported(kBlocks);
    QVERIFY2(linesOf(chain, "#").contains("line 11: used the columns " + columns + ';'),
             chain.scenario.c_str());
    QVERIFY(linesOf(chain, "#").contains("line 1: took the root ZED from this title"));
    QCOMPARE(linesOf(imported(kBlocks, optionsFrom("--columns " + columns)), "series|away|quote"),
             linesOf(chain, "series|away|quote"));
  }

  void aContractWithNoQuoteIsListed() {
    const ImportedChain chain = imported(
        "root,expiry,strike,type,bid,ask\nZED,20270205,1,C,,\nZED,20270205,2,C\n"
        "ZED,20270205,3,C,NaN,None\nZED,20270205,4,C,-1,-1\n");
    QCOMPARE(chain.series, 4);
    QCOMPARE(linesOf(chain, "away").count(" - -"), 4);
  }

  void aBlockWithNoExpiryDoesNotTakeTheOneAbove() {
    const ImportedChain chain =
        imported("ZED calls\n5 Feb 2027\nStrike,Bid,Ask\n100,1,2\nMarch 2027\n105,3,4\n");
    QCOMPARE(linesOf(chain, "away"), "away ZED270205C00100000 1.00 2.00");
    QVERIFY(linesOf(chain, "#").contains("line 6: skipped the row: the title of its block"));
  }

  void theDateIsReadInTheBrowsersLanguage() {
    for (const char* date : {"January 4, 2027 at", "4. Januar 2027 um", "4 janvier 2027 à",
                             "4 de enero de 2027,", "2027年1月4日"}) {
      const ImportedChain chain = imported(edited(kNewest, "4. Januar 2027 um", date));
      QCOMPARE(linesOf(chain, "date").section(' ', 1), "2027-01-04");
    }
  }

  void aDoubtNamesItsOption_data() {
    for (const char* column : {"text", "options", "message"}) QTest::addColumn<QString>(column);
    const auto row = [](const char* name, const QString& text, const char* message,
                        const char* options = "") {
      QTest::newRow(name) << text << options << message;
    };
    row("no root", eachContract("expiry,strike,type,bid,ask", "{iso},{k},{r},{b},{a}"),
        "the file gives no root; give --root, or name a column with --columns root=...");
    row("only in the name", "Strike,Bid,Ask\n100,1,2\n",
        "its name suggests --root ZED --expiry 2027-02-05 --right put",
        "--name zed-puts-exp-2027-02-05-01-04-2027.csv");
    row("two snapshots", eachContract("Option,bid_am,ask_am,bid_pm,ask_pm", "{occ},{b},{a},8,9"),
        "'bid_am' and 'bid_pm' could each be the bid; choose with --columns bid=bid_am,ask=ask_am");
    row("two of one name", eachContract("Option,Bid,Ask,Bid,Ask", "{occ},101,102,{b},{a}"),
        "the header has two columns 'Bid'; choose with --columns bid=2,ask=3 or bid=4");
    row("two sets of calls", eachStrike("Strike,Bid,Ask,Bid,Ask", "{k},{cb},{ca},{cb},{ca}"),
        "or name call-bid, call-ask, put-bid and put-ask");
    row("half of each", eachContract("Option,bid_eod,bid_1545,ask_1545", "{occ},1,{b},{a}"),
        "'bid_eod' and 'ask_1545' do not seem to be one quote");
    row("only last prices", eachContract("Option,Strike,Type,Expiry,Last", "{occ},{k},{r},{iso},1"),
        "no column for the bid; name the prices with --columns bid=...,ask=...");
    row("no header", eachContract("", "{occ},{b},{a}"),
        "number them with --columns bid=...,ask=...");
    row("day and month", edited(kPlain, "2027-02-..", "02/05/2027"), "give --dates month-first");
    row("thousandths",
        "root,exp,strike,right,bid,ask\nF,20270205,11000,C,1,2\nF,20270205,11500,C,1,2\n"
        "F,20270205,12000,C,1,2\n",
        "give --strikes dollars or --strikes thousandths");
    row("no such header", kPlain, "no column is headed 'Geld'", "--columns bid=Geld");
    row("no such number", kPlain, "there is no column 7", "--columns bid=7");
  }
  void aDoubtNamesItsOption() {
    QFETCH(const QString, text);
    QFETCH(const QString, options);
    QFETCH(const QString, message);
    QString refusal;
    try {
      imported(text, optionsFrom(options));
    } catch (const Unsettled& error) {
      refusal = error.what();
    }
    QVERIFY2(refusal.contains(message), qPrintable(refusal));
  }
};

QTEST_APPLESS_MAIN(VendorsTest)
#include "vendors_test.moc"
