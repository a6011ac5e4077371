#pragma once

#include <QString>

// Made-up chains in each of Cboe's layouts. All four hold the same two strikes.
namespace samples {

inline const QString kOldest = R"(ZED (ZED WORKS),101.20,+0.30,
Jan 04 2027 @ 14:35 ET,Bid,101.19,Ask,101.21,Size,3x6,Vol,52000,
Calls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,
27 Feb 97.50 (ZED2705B97.5),4.1,0.0,4.10,4.25,0,0,27 Feb 97.50 (ZED2705N97.5),0.0,0.0,0.0,0.41,0,0,
27 Feb 105.00 (ZED2719B105),1.1,0.0,1.07,1.12,0,0,27 Feb 105.00 (ZED2719N105),0.0,0.0,4.80,5.00,0,0,
)";

inline const QString kMiddle = R"(ZED (Zed Works),101.2,0.3
Jan 04 2027 @ 14:35 ET,Bid,101.19,Ask,101.21,Size,3x6,Vol,
Expiration Date,Calls,Last Sale,Net,Bid,Ask,Vol,Strike,Puts,Last Sale,Net,Bid,Ask,Vol
02/05/2027,ZED270205C00097500,4.1,0,4.1,4.25,0,97.500,ZED270205P00097500,0,0,0,0.41,0
02/19/2027,ZED270219C00105000,1.1,0,1.07,1.12,0,105.000,ZED270219P00105000,0,0,4.8,5,0
)";

inline const QString kNewest = R"(
Zed Works,Last: 101.2,Change:  0.3
"Date: 4. Januar 2027 um 14:35 GMT-5",Bid: 101.19,Ask: 101.21,Size: 3*6,"Volume: 52,000"
Expiration Date,Calls,Bid,Ask,Volume,Strike,Puts,Bid,Ask,Volume
Fri Feb 05 2027,ZED270205C00097500,4.1,4.25,0,97.50,ZED270205P00097500,,0.41,0
Fri Feb 19 2027,ZED270219C00105000,1.07,1.12,0,105.00,ZED270219P00105000,4.8,5,0
)";

inline const QString kDataShop =
    R"(underlying_symbol,quote_date,root,expiration,strike,option_type,bid_1545,ask_1545,bid_size_eod,bid_eod,ask_size_eod,ask_eod,delivery_code
^ZED,2027-01-04,ZED,2027-02-05,97.500,C,4.0000,4.3000,1200,4.1000,35,4.2500,
^ZED,2027-01-04,ZED,2027-02-05,97.500,P,0.0000,0.4500,0,0.0000,7,0.4100,
^ZED,2027-01-04,ZED,2027-02-19,105.000,C,1.0000,1.2000,11,1.0700,12,1.1200,
^ZED,2027-01-04,ZED,2027-02-19,105.000,P,4.7000,5.1000,13,4.8000,14,5.0000,
)";

inline const QString kListing = R"(class ZED
series ZED270205C00097500 ZED 2027-02-05 97.5 call
away ZED270205C00097500 4.10 4.25
series ZED270205P00097500 ZED 2027-02-05 97.5 put
away ZED270205P00097500 - 0.41
series ZED270219C00105000 ZED 2027-02-19 105 call
away ZED270219C00105000 1.07 1.12
series ZED270219P00105000 ZED 2027-02-19 105 put
away ZED270219P00105000 4.80 5.00)";

}  // namespace samples
